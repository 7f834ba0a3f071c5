"""The companion studies: Greene et al. (2009), Voysey (2006) and Schachter (2016)."""
