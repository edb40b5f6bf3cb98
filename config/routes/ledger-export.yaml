# Every night, and on "waybill trigger ledger-export", writes the new ledger rows to outbox/ledger.
- route:
    id: ledger-export
    from:
      uri: schedule:ledger-export
      parameters:
        cron: "0 2 * * *"
      steps:
        # As config/exports/ledger.yaml describes. With no new rows, the route ends here.
        - to: export:ledger
        - to: folder:ledger?fileName=ledger-${date:now:yyyyMMdd-HHmmss}.csv
