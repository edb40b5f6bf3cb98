# Credits and debits come in as files. Each night, every account gets its balance for the day before.
- route:
    id: entries
    from:
      uri: inbox:entries
      steps:
        - to: records:entries
        - to: table:entries

# For another day: waybill trigger balances --header day=2026-01-02
- route:
    id: balances
    from:
      uri: schedule:balances
      parameters:
        cron: "30 0 * * *"
      steps:
        - setHeader:
            name: day
            xpath: string(if (exists($day)) then xs:date($day) else xs:date($WaybillDay) - xs:dayTimeDuration('P1D'))
        - to: statement:daily-balance
