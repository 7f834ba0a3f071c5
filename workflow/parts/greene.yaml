greene: # Greene et al. 2009, on the corpus
  patch_ms: 50 # length of a patch, and of a kernel
  tolerance: 0.004 # dimensions are kept down to this fraction of the largest eigenvalue
  widths_ms: [2, 5, 10, 20, 30, 40, 50, 75, 100] # patch lengths of Fig. 4
  mus: [0.01, 0.03, 0.1, 0.2, 0.3, 0.4, 0.6, 1] # μ besides 0, in units of the mean kept eigenvalue
  max_condition: 30 # kernels come from the largest μ whose bases have no larger condition number
  overcompleteness: 2 # basis functions for each dimension in the overcomplete set
  starts: 5 # random starts at each μ
  steps: 1000 # updates of a basis
