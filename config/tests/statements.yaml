- name: a statement that balances loads, with a running balance
  route: statements
  input: |
    :20:1
    :25:NL00BANK0123456789
    :28C:1
    :60F:C260301EUR100,00
    :61:260302C50,00NTRFNONREF
    :86:Refund
    :61:260303D3,20NTRFNONREF
    :86:Tram
    :62F:C260303EUR146,80
  expect:
    rows:
      statement_entry:
        - { account: NL00BANK0123456789, booking_date: 2026-03-02, amount: 50.00, currency: EUR, balance: 150.00 }
        - { booking_date: 2026-03-03, amount: -3.20, description: Tram, balance: 146.80 }
      bank_statement:
        - { opening: 100.00, closing: 146.80, balanced: "yes" }

- name: a statement that lacks an entry is parked
  route: statements
  input: |
    :20:1
    :25:NL00BANK0123456789
    :28C:1
    :60F:C260301EUR100,00
    :61:260302C50,00NTRFNONREF
    :62F:C260303EUR146,80
  expect:
    state: parked
    reason: a difference of 3.20 EUR
