section: Real neurons
target: companions
figures:
  cells_fields: {draw: ".draw:fields", needs: [cells]}
  cells_prediction: {draw: ".draw:prediction", needs: [cells]}
  cells_tuning: {draw: ".draw:tuning", needs: [cells]}
