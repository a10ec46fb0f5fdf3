using Characterize.Engine.Comparing;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Sets two or more results side by side.</summary>
internal static class ProfileComparing
{
    private const string FileStem = "comparison";

    /// <param name="inputs">Files and output folders. The others are set against the first.</param>
    /// <param name="sameLamps">The user's word that the shoots had the very same lamps.</param>
    /// <param name="provenance">Who made the comparison.</param>
    /// <param name="cancel">Stops the work.</param>
    public static Comparison Run(
        IReadOnlyList<string> inputs,
        bool sameLamps,
        Provenance provenance,
        CancellationToken cancel
    )
    {
        string[] paths = DistinctFiles(inputs);
        if (paths.Length < 2)
            throw new InputException(inputs[0], "there is nothing to compare it with; give two or more results");

        string[] labels = InputLabels.Of(paths);
        Contender[] contenders = [.. paths.Zip(labels, Contender.Read)];
        foreach ((string path, Contender contender) in paths.Zip(contenders))
            TellOf(contender, path);

        var judge = new PairJudge(contenders[0], sameLamps);
        List<ComparedPair> pairs = [];
        foreach (Contender other in contenders.Skip(1))
        {
            cancel.ThrowIfCancellationRequested();
            pairs.Add(judge.Against(other));
        }

        InputRecord[] records =
        [
            .. InputHashing.RecordsOf(paths).Zip(labels, (record, label) => record with { Name = label }),
        ];
        return new Comparison(
            [.. contenders.Select(contender => contender.Summary)],
            pairs,
            sameLamps,
            Remarks.SoFar,
            provenance with
            {
                Inputs = records,
            }
        );
    }

    public static void Write(Comparison comparison, OutputSettings output, CancellationToken cancel)
    {
        using var outputs = new OutputSet(cancel);
        outputs.Add(output.PathOf(FileStem + ".json"), ResultJson.ToText(comparison));
        ReportFiles.Add(
            outputs,
            output.Folder,
            () => ComparisonReport.Of(comparison),
            output.Report,
            FileStem,
            output.Logo
        );

        var folder = new ResultFolder(output.Folder);
        string? subject = InputAccount.Current.Paths.Select(folder.NameOf).FirstOrDefault(name => name is not null);
        folder.Commit(outputs, new ListedResult(ListedResult.Comparison) { Subject = subject });
    }

    private static string[] DistinctFiles(IReadOnlyList<string> inputs)
    {
        List<string> files = [];
        HashSet<FileKey> seen = [];
        foreach (string input in inputs)
        {
            string file = FileOf(input);
            if (seen.Add(FileKey.Of(file)))
                files.Add(file);
            else
                Remarks.Needless(input, "given more than once, and used once.");
        }
        return [.. files];
    }

    private static string FileOf(string input)
    {
        if (input.Length == 0)
            throw new InputException("PROFILE", "its value is empty");
        if (!Directory.Exists(input))
            return input;

        string file = Path.Combine(input, ProfileOutputs.JsonName);
        return File.Exists(file)
            ? file
            : throw new InputException(
                input,
                $"this folder holds no {ProfileOutputs.JsonName}; give the folder of each profile or unit"
            );
    }

    /// <summary>
    /// What an input holds that is not compared, or that could pass for a difference between cameras.
    /// </summary>
    private static void TellOf(Contender contender, string path)
    {
        void Tell(Severity severity, string text, string remedy) =>
            Remarks.Add(path, new Finding(Finding.InputCode, severity, $"{contender.Label}: {text}", remedy));

        if (contender.Profile.LookTable is not null || contender.Profile.ToneCurve is { Length: > 4 })
            Remarks.Add(path, Finding.Note($"{contender.Label}: its look table and tone curve are not compared."));

        if (contender.Profile.Calibrations.Any(each => each.Illuminant.Kelvin == 0))
            Tell(
                Severity.Warning,
                "a matrix has no known illuminant, and is not compared.",
                "Give a profile that names it."
            );

        IEnumerable<Finding> faults = (contender.Stored?.Findings ?? []).Where(finding =>
            finding.Severity >= Severity.Warning && !finding.IsAboutInput
        );
        string[] codes = [.. faults.Select(finding => finding.Code).Distinct()];
        if (codes.Length > 0)
        {
            Tell(
                Severity.Warning,
                $"its captures had faults ({Listing.Of(codes)}), which can pass for a difference between cameras.",
                "See its own report, and reshoot it before you rely on a difference."
            );
        }
    }
}
