using Characterize.Cli.Workbench.Views;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Workbench;

/// <summary>Writes and installs the result that the technician is looking at, and no other.</summary>
internal sealed class FolderOutputs(WatchedFolder folder, FolderMemory memory, Pulse pulse)
{
    private readonly Lock gate = new();
    private Written? last;

    private string Folder => folder.Line.Output;

    /// <summary>Whether the files are those of this review, and nothing has replaced them since.</summary>
    public bool AreOf(Review review) => last == new Written(review.Id, StampOfFiles());

    public Outcome Write(Order order)
    {
        lock (gate)
            return WriteFiles(Require(order));
    }

    public Outcome Install(Order order)
    {
        lock (gate)
        {
            Review review = Require(order);
            string[] written = AreOf(review) ? [] : WriteFiles(review).Lines;

            Installation done = new Installing(ConverterFolders.Here(home: null)) { Replace = order.Replace }.Run(
                Folder
            );
            IEnumerable<string> files = done.Files.Select(file => $"{file.Program}, {file.Action}: {file.Path}");
            bool isBlocked = done.Files.Any(file => file.Action == InstalledFile.Blocked);
            return new Outcome([.. written, .. files, .. Messages(done.Findings)], isBlocked);
        }
    }

    public byte[] Report(string name)
    {
        if (folder.Now.Review is not { } review || !AreOf(review))
            throw new RefusedException("The files of this result have not been written yet.");

        return File.ReadAllBytes(Path.Combine(Folder, name));
    }

    private static IEnumerable<string> Messages(IEnumerable<Finding> findings) =>
        findings.Select(finding => Wording.Plain.Of(finding.Message));

    private string StampOfFiles() =>
        string.Join(
            ' ',
            ((string[])["profile.dcp", "report.html"]).Select(name => FileStamp.Of(Path.Combine(Folder, name)))
        );

    private Review Require(Order order)
    {
        Snapshot now = folder.Look();
        if (now.IsBusy || now.Review?.Id != order.Result)
            throw new RefusedException("The folder has changed. Look at the new result, and try again.");
        if (!now.Review.IsUsable)
            throw new RefusedException("There is no profile: see the findings.");

        return now.Review;
    }

    private Outcome WriteFiles(Review review)
    {
        using InputAccount account = InputAccount.BeginApart();
        var run = new FolderRun(folder.Line, memory, CancellationToken.None);
        ChosenLight[] lights = run.Sort(review.Files);
        OutputSettings target = run.Target();
        ProfileResult result = run.Profile(lights, isPreview: false);

        Require(new Order(review.Id));
        IReadOnlyList<string> files = ProfileOutputs.Write(result, target);
        last = new Written(review.Id, StampOfFiles());
        pulse.Beat();

        int count = files.Count(path => !Path.GetFileName(path).StartsWith('.'));
        return new Outcome([$"Wrote {count} files to {Folder}", .. Messages(account.OutputFindings)], IsBlocked: false);
    }

    private sealed record Written(int Review, string Stamps);
}
