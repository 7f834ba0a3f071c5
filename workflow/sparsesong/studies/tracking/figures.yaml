section: Applications
figures:
  fig6_4:
    draw: "tools.track.draw:development"
    needs: [development]
    two_protocols: true
    songs: Song files of every day, those that trained the filters included (6.2).
  tracking_trends: {needs: [development]}
