Route #1: 1 2 4
Route #2: 5 6 3
Cost 304.8
