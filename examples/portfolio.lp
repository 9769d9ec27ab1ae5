\ The best expected return of three assets, with a cap on the variance.
Maximize
 return: 0.03 bonds + 0.08 shares + 0.05 property
Subject To
 budget: bonds + shares + property = 1
 variance: [ 0.0025 bonds ^ 2 + 0.04 shares ^ 2 + 0.01 property ^ 2 + 0.012 shares * property ] <= 0.01
End
