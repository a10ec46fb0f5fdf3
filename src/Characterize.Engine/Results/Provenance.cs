using Characterize.Engine.Files;

namespace Characterize.Engine.Results;

/// <summary>What it takes to repeat a result, and who made it.</summary>
internal sealed record Provenance(
    string Tool,
    string? CommandLine = null,
    string? Lab = null,
    string? Operator = null,
    IReadOnlyList<InputRecord>? Inputs = null
)
{
    public static Provenance Here { get; } =
        new($"Characterize {typeof(Provenance).Assembly.GetName().Version!.ToString(3)}");

    /// <summary>With the name and hash of every file in the run's account.</summary>
    public Provenance WithInputs() => this with { Inputs = InputHashing.RecordsOf(InputAccount.Current.Paths) };
}

internal sealed record InputRecord(string Name, string Sha256);
