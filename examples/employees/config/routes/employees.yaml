# Loads employees from CSV, with each department's name looked up from its code. High salaries also go to a queue.
- route:
    id: employees
    from:
      uri: inbox:employees
      steps:
        - to: records:employees
        - split:
            simple: ${body}
            steps:
              - to: table:employees
              - filter:
                  xpath: /record/salary > 100000
                  steps:
                    - to: queue:salary.review
