recordKey: {at: 1}
space: "~"
records:
  header: {key: H, skip: true}
  employee:
    key: E
    columns:
      name:  {at: 2-11}
      hired: {at: 12-19, type: date}
  pay:
    key: P
    columns:
      gross: {at: 2-10, type: amount, decimals: 2}
