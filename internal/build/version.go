package build

// Version is that of the source. A release of the command may be given another when it is linked.
const Version = "0.1.0"
