namespace Characterize.Cli.Advice;

/// <summary>A command line with one mistake mended.</summary>
/// <param name="Why">The mistake, as a sentence; empty where the failure's own message says it.</param>
/// <param name="Words">The whole line, without the program's name.</param>
internal sealed record Repair(string Why, string[] Words);
