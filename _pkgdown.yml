template:
  bootstrap: 5

reference:
  - title: Overview
    contents:
      - conseck-package
      - look_alikes
      - component_table
      - component_tables
      - table_headings
      - conseck_options
  - title: Systems
    contents:
      - consecutive_system
      - window_system
      - sparse_system
      - lattice_system
      - weighted_system
      - series_system
      - path_system
      - network_system
      - fault_tree
      - read_open_psa
      - dual_system
      - component_names
      - summary.conseck_system
  - title: Reliability and structure
    contents:
      - reliability
      - consecutive_reliability
      - reliability_polynomial
      - component_importance
      - joint_importance
      - failure_shares
      - minimal_paths
      - system_signature
      - survival_signature
      - required_reliability
  - title: Runs and patterns
    contents: [longrun, patterns, trials, waiting, occurrences, first_pattern]
  - title: More than two states
    contents: [output_distribution, sliding_window, shortfall]
  - title: Design and arrangement
    contents:
      - consecutive_design
      - optimize_redundancy
      - optimize_replacement
      - optimize_assignment
      - assignment_control
  - title: Bounds
    contents:
      - consecutive_bounds
      - bounds_table
      - best_bounds
      - daus_beiu_bounds
      - reliability_bounds
      - bound_catalog
      - error_norm
  - title: Lifetimes
    contents:
      - life
      - exponential_life
      - distribution_life
      - as_life
      - system_life
      - standby_life
      - plot_lives
      - aged_life
      - load_sharing_life
  - title: Dependence
    contents:
      - dependence
      - multiple_greek
      - marshall_olkin_life
      - common_load_reliability
  - title: Uncertainty
    contents: [uncertainty, uncertain]
  - title: Repair
    contents:
      - maintained_system
      - repairable_component
      - tested_component
      - markov_model
      - state_probabilities
      - mean_unavailability
      - repairable_system
      - repairable_standby
      - availability
      - estimate_availability
      - transition_rates
      - fit_repairable
  - title: The papers
    contents: [published_table, published_errata]
