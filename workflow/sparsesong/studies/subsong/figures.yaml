section: Applications
figures:
  fig6_1: {draw: ".draw_features:diagram", needs: [juvenile]}
  fig6_2: {draw: ".draw_features:distribution", needs: [juvenile]}
  fig6_3: {draw: ".draw:sorting", needs: [juvenile]}
  subsong_scores: {needs: [juvenile]}
  subsong_scan: {draw: ".draw:scanning", needs: [juvenile]}
