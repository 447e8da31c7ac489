"""Works out a text's own system of labels: `scanning`, then `series`, then `placing`."""
