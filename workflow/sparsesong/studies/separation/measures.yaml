terms:
  bird: {bos: BOS, con: CON}
  method: &methods
    mixture: the mixture itself
    thesis: the thesis's method
    mixture_phase: the thesis's method with the mixture's phases
    selective: the mask from selective filters
    shared: the mask with shared filters
    readout: the learned readout
    nmf: supervised NMF
    ideal: the ideal mask
  rival: *methods
measures:
  "{method}_si_sdr_db": SI-SDR of {method} [dB]
  "{method}_minus_{rival}_db": lead in SI-SDR of {method} over {rival} [dB]
  con_minus_bos_db: SI-SDR of the separated CON, less that of BOS [dB]
  "{bird}_own_minus_other": r of the separated {bird} with its song, less r with the other bird's
  "{bird}_own_minus_mixture": r of the separated {bird} with its song, less the mixture's r
  mixtures: mixtures
