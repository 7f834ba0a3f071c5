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
  group: {new: new pairs, same_lab: new pairs of one lab, developed: the pairs it was developed on}
  way:
    readout: separate
    coded: separate with the sparse code
    nmf: tuned NMF
    long_nmf: NMF with long patches
    ideal: the ideal mask
measures:
  "{method}_si_sdr_db": SI-SDR of {method} [dB]
  "{method}_minus_{rival}_db": lead in SI-SDR of {method} over {rival} [dB]
  con_minus_bos_db: SI-SDR of the separated CON, less that of BOS [dB]
  "{bird}_own_minus_other": r of the separated {bird} with its song, less r with the other bird's
  "{bird}_own_minus_mixture": r of the separated {bird} with its song, less the mixture's r
  mixtures: mixtures
  "{group}_mean_{way}_db": SI-SDR of {way}, on {group} [dB]
  "{group}_lead_over_{way}_db": lead of separate over {way}, on {group} [dB]
  "{group}_code_adds_db": SI-SDR that the sparse code adds to separate, on {group} [dB]
  "{group}_pairs": number of {group}
