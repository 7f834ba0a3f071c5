section: Applications
figures:
  fig6_5: {draw: ".draw:suppression", needs: [bos]}
