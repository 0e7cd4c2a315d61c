# Example: a check of your own for each file. This one looks for what may be a social security number.
# The file goes to the program's standard input, so its name is never part of a command.

# The shipped stage "examine", with one more pass.
- route:
    id: examine
    from:
      uri: direct:examine
      steps:
        - filter:
            method: {ref: checkpoints, method: examinesContents}
            steps:
              - to: files:examine
        - to: files:numbers

- route:
    id: numbers-file
    from:
      uri: direct:numbers-file
      steps:
        - setVariable: {name: file, simple: "${body}"}
        - setBody: {simple: "${body.path}"}
        - to:
            uri: exec:grep
            parameters:
              args: "-c -E [0-9]{3}-[0-9]{2}-[0-9]{4}"
              # Any other exit value stops the transfer with an error.
              exitValues: "0,1"
        - setBody: {simple: "${variable.file}"}
        - filter:
            simple: "${header.CamelExecExitValue} == 0"
            steps:
              - script:
                  simple: "${body.warn('personal-data', 'It may hold a social security number.')}"
