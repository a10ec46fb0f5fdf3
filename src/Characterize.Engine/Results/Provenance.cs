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

    public Provenance WithInputs(IEnumerable<string> paths) =>
        this with
        {
            Inputs = Parallelism.Map([.. paths.Distinct()], path =>
            {
                using InputFile file = InputFile.Open(path);
                return new InputRecord(Path.GetFileName(path), file.Sha256());
            }),
        };
}

internal sealed record InputRecord(string Name, string Sha256);
