using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Workflows;

/// <summary>Copies of DNGs that carry a profile. Either all are written or none.</summary>
internal sealed record Embedding(IReadOnlyList<string> Files, IReadOnlyList<Finding> Findings)
{
    /// <summary><paramref name="output"/> is a file for one input that it names as a .dng, and otherwise a folder.</summary>
    public static Embedding Run(
        string profilePath,
        IReadOnlyList<string> inputs,
        string output,
        CancellationToken cancel = default
    )
    {
        DngProfile profile = ProfileReader.Read(profilePath);
        bool toFile = !Directory.Exists(output) && Path.HasExtension(output);
        if (toFile && inputs.Count > 1)
            throw new InputException(output, "several DNGs need a folder as their output");
        if (
            inputs
                .GroupBy(Path.GetFileName, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
            throw new InputException(twice.Last(), "another input has the same name, and both would go to one output");
        using var outputs = new OutputSet([profilePath, .. inputs], cancel);
        List<Finding> findings = [];
        foreach (string input in inputs)
        {
            using InputFile dng = InputFile.Open(input);
            using InputFile copy = InputFile.Open(
                outputs.Add(toFile ? output : Path.Combine(output, Path.GetFileName(input)), stream =>
                    DngEmbedder.Write(profile, dng, stream)
                )
            );
            TiffDirectory written = TiffDirectory.First(copy);
            if (
                !DngTags
                    .Read(written)
                    .Calibrations.Select(set => (set.ColorMatrix, set.ForwardMatrix))
                    .SequenceEqual(profile.Calibrations.Select(set => (set.ColorMatrix, set.ForwardMatrix)))
            )
                throw new InputException(
                    input,
                    "read back, its copy does not hold the profile's matrices, so nothing was written"
                );
            if (
                CaptureInfo.From(written).Camera is { } camera
                && profile.Camera is { } intended
                && !camera.Equals(intended, StringComparison.OrdinalIgnoreCase)
            )
                findings.Add(
                    new(
                        "camera",
                        Severity.Warning,
                        $"{Path.GetFileName(input)} is from a {camera}, and the profile is for a {intended}.",
                        "Check that they are the same camera."
                    )
                );
        }
        return new(outputs.Commit(), findings);
    }
}
