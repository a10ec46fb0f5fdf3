// SHIM: use `using Characterize.Engine.Results;` in the files that name these records, and delete this file.
global using BasicProfileResult = Characterize.Engine.Results.BasicProfileResult;
global using CheckedPatch = Characterize.Engine.Results.CheckedPatch;
global using LightAnalysis = Characterize.Engine.Results.LightAnalysis;
global using SensitivityCheck = Characterize.Engine.Results.SensitivityCheck;
global using SensorAnalysis = Characterize.Engine.Results.SensorAnalysis;
global using SmiSet = Characterize.Engine.Results.SmiSet;
global using WhitePoint = Characterize.Engine.Results.WhitePoint;
