using Characterize.Engine.Captures;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Workflows;

/// <summary>Copies of DNGs that carry a profile. Either all are written or none.</summary>
internal sealed record Embedding(IReadOnlyList<string> Files, IReadOnlyList<Finding> Findings)
{
    /// <summary><paramref name="output"/> is a file if its name has an extension, and otherwise a folder.</summary>
    public static Embedding Run(
        string profilePath,
        IReadOnlyList<string> inputs,
        string output,
        CancellationToken cancel = default
    )
    {
        using InputFile profileFile = InputFile.Open(profilePath);
        DngProfile profile = ProfileReader.Read(profileFile);
        profile.RequireEmbeddable();

        // A profile.json goes in as its DCP would.
        TiffDirectory? stored = ProfileReader.TagsOf(profileFile);
        using InputFile? dcp = stored is null ? new InputFile(profilePath, DngTags.ToDcp(profile)) : null;
        TiffDirectory source = stored ?? TiffDirectory.First(dcp!);
        NameLeftBehind(source);

        string[] copies = NameCopies(inputs, output);

        using var outputs = new OutputSet(cancel);
        List<Finding> findings = [];
        foreach (var (input, copy) in inputs.Zip(copies))
        {
            using InputFile dng = InputFile.Open(input);
            string temporary = outputs.Add(copy, stream => DngEmbedder.Write(profile, source, dng, stream));

            using InputFile written = InputFile.OpenOutput(temporary);
            TiffDirectory tags = TiffDirectory.First(written);
            RequireMatrices(profile, DngTags.Read(tags), input);
            findings.AddRange(CameraCheck.Of(input, CaptureInfo.From(tags).Camera, "profile", profile.Camera));
        }
        if (profile.Calibrations.Count == CameraProfile.MostCalibrations)
            findings.Add(Finding.Note("With three illuminants, the copies need a reader of DNG 1.6."));
        else if (profile.Calibrations.Any(each => each.Illuminant.Code == DngIlluminant.Other))
            findings.Add(Finding.Note("With an illuminant given as data, the copies need a reader of DNG 1.6."));

        return new Embedding(outputs.Commit(), [.. Remarks.SoFar, .. findings]);
    }

    private static void NameLeftBehind(TiffDirectory source)
    {
        string tags = string.Join(", ", ProfileTagCopier.LeftBehind(source));
        if (tags.Length > 0)
            Remarks.Assumed(source.File.Path, $"these tags describe that file alone, and are not copied: {tags}.");
    }

    private static string[] NameCopies(IReadOnlyList<string> inputs, string output)
    {
        bool toFile = !Directory.Exists(output) && Path.HasExtension(output);
        if (toFile && inputs.Count > 1)
            throw new InputException(output, "several DNGs need a folder as their output");
        if (toFile)
            return [output];

        IEnumerable<string>? namesakes = inputs
            .GroupBy(Path.GetFileName, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(group => group.Count() > 1);
        if (namesakes is not null)
            throw new InputException(
                namesakes.Last(),
                "another input has the same name, and both would go to one output"
            );

        return [.. inputs.Select(input => Path.Combine(output, Path.GetFileName(input)))];
    }

    private static void RequireMatrices(DngProfile intended, DngProfile written, string input)
    {
        static IEnumerable<Matrix3?> Matrices(DngProfile profile) =>
            profile.Calibrations.SelectMany(set => new[] { set.ColorMatrix, set.ForwardMatrix });

        if (!Matrices(written).SequenceEqual(Matrices(intended)))
        {
            throw new InputException(
                input,
                "read back, its copy does not hold the profile's matrices, so nothing was written"
            );
        }
    }
}
