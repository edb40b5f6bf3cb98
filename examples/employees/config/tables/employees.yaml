- table: employee
  columns:
    employee_id: id
    name: name
    department: department
    hired: hired
    salary: salary
