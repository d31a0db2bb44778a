datasets: {cases: {file: cases.csv, population: future.csv}}
defaults: {detail: some}
analyses: [{dataset: cases}]
