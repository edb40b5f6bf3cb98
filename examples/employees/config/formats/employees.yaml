columns:
  id: { required: true }
  name: {}
  # 001 becomes IT. A map does the same without a table: lookup: { map: { "001": IT } }
  department: { lookup: { table: department, key: code, value: name } }
  hired: { type: date }
  salary: { type: amount }
