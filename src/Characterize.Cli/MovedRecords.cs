// SHIM: use `using Characterize.Engine.Results;` in the files that name this record, and delete this file.
global using WhitePoint = Characterize.Engine.Results.WhitePoint;
