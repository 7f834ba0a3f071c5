section: Applications
figures:
  fig6_4: {draw: "tools.track.draw:development", needs: [development]}
  tracking_trends: {needs: [development]}
