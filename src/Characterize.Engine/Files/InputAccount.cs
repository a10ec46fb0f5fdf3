using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Files;

/// <summary>
/// The files that a run has read, and the <see cref="Remarks"/> on them. <see cref="InputFile.Open"/> fills it, so no
/// workflow can forget one. Provenance lists them, and <see cref="OutputSet"/> refuses to write over them.
/// </summary>
/// <remarks>An account follows its run into the tasks that the run starts, so runs side by side stay apart.</remarks>
internal sealed class InputAccount : IDisposable
{
    private static readonly AsyncLocal<InputAccount?> Open = new();

    private readonly InputAccount? outer;

    /// <summary>The one that is current again when this ends.</summary>
    private InputAccount? previous = Open.Value;
    private readonly List<string> paths;
    private readonly List<SourcedFinding> remarks;

    /// <summary>
    /// The <see cref="FileIdentity"/> of every input of the whole run. Inner accounts share it, as their lock.
    /// </summary>
    private readonly HashSet<string> wholeRun;

    /// <summary>Inner accounts share these too.</summary>
    private readonly List<Finding> outputFindings;

    /// <summary>The remarks of every part but a batch's units, which outlast the parts. They share these too.</summary>
    private readonly List<SourcedFinding> wholeRunRemarks;

    /// <summary>Whether this is one of a batch's units, or lies within one.</summary>
    private readonly bool isUnit;

    /// <summary>What this part of the run has met, with the parts within it.</summary>
    private Encounter met;

    private InputAccount(InputAccount? outer, bool isUnit = false, bool isAside = false)
    {
        this.outer = outer;
        this.isUnit = isUnit || outer is { isUnit: true };
        paths = [.. outer?.Paths ?? []];
        remarks = [.. outer?.SortedRemarks() ?? []];
        wholeRun = outer?.wholeRun ?? [];
        ColumnChoices = outer?.ColumnChoices ?? [];
        outputFindings = outer?.outputFindings ?? [];
        wholeRunRemarks = isAside || outer is null ? [] : outer.wholeRunRemarks;
        met = isUnit || outer is null ? Encounter.None : outer.met;
        Counting = outer?.Counting ?? default;
    }

    /// <summary>The account of the run in progress; outside a run, an empty one.</summary>
    public static InputAccount Current => Open.Value ?? new InputAccount(outer: null);

    /// <summary>The inputs so far, as the user named them.</summary>
    public IReadOnlyList<string> Paths
    {
        get
        {
            lock (wholeRun)
                return [.. paths];
        }
    }

    /// <summary>What the user says that the columns of the run's tables are.</summary>
    public IReadOnlyList<ColumnChoice> ColumnChoices { get; set; }

    public StatedCounting Counting { get; set; }

    public IReadOnlyList<Finding> Findings =>
        [.. SortedRemarks().Where(Applies).Select(remark => remark.Finding), .. UnmetChoices()];

    /// <summary>
    /// What may explain a failure: the warnings, and how each file was read. A run that was cut short cannot tell
    /// which options were idle.
    /// </summary>
    public IReadOnlyList<Finding> FindingsBeforeFailure
    {
        get
        {
            bool Explains(SourcedFinding remark) =>
                remark.Unless == Encounter.None
                && Applies(remark)
                && (remark.Finding.Severity != Severity.Note || File.Exists(remark.Source));

            lock (wholeRun)
                return [.. wholeRunRemarks.Where(Explains).Select(one => one.Finding).DistinctBy(one => one.Message)];
        }
    }

    /// <summary>
    /// What became of earlier results in the output folder. They are told, but are no part of the result.
    /// </summary>
    public IReadOnlyList<Finding> OutputFindings
    {
        get
        {
            lock (wholeRun)
                return [.. outputFindings.DistinctBy(finding => finding.Message)];
        }
    }

    /// <summary>
    /// Starts a run's account. Within a run it starts that of one part, such as a batch's unit, which has the run's
    /// inputs so far and its own, but not those of other parts.
    /// </summary>
    public static InputAccount Begin(bool isUnit = false) => Open.Value = new InputAccount(Open.Value, isUnit);

    /// <summary>Starts an account for a mere look at a file, of which nothing is told even if the run fails.</summary>
    public static InputAccount BeginAside() => Open.Value = new InputAccount(Open.Value, isAside: true);

    /// <summary>Starts an account that knows nothing of the run's, for work that several runs will share.</summary>
    public static InputAccount BeginApart() => Open.Value = new InputAccount(outer: null);

    /// <summary>
    /// Enters all that an account from <see cref="BeginApart"/> holds, as if its work were done here.
    /// </summary>
    public void Include(InputAccount apart)
    {
        foreach (string path in apart.paths)
            Add(path);
        foreach (SourcedFinding remark in apart.remarks)
            Remark(remark.Source, remark.Finding, remark.When, remark.Unless);
        Meet(apart.met);
    }

    /// <summary>Those of <see cref="FindingsBeforeFailure"/> that a failure's own findings don't repeat.</summary>
    public Finding[] RemarksBeside(Finding[] findings) =>
        [.. FindingsBeforeFailure.ExceptBy(findings.Select(finding => finding.Message), remark => remark.Message)];

    public void Add(string path)
    {
        lock (wholeRun)
        {
            if (!paths.Contains(path))
                paths.Add(path);
            Protect(path);
        }
    }

    /// <summary>A file may be read twice, so a remark that is already there is not repeated.</summary>
    /// <remarks>It stands if the run meets <paramref name="when"/>, and none of <paramref name="unless"/>.</remarks>
    public void Remark(string source, Finding finding, Encounter when = default, Encounter unless = default)
    {
        lock (wholeRun)
        {
            if (remarks.Exists(earlier => earlier.Source == source && earlier.Finding.Message == finding.Message))
                return;

            var remark = new SourcedFinding(source, finding, when, unless);
            remarks.Add(remark);
            if (!isUnit)
                wholeRunRemarks.Add(remark);
        }
    }

    public void Meet(Encounter encounter)
    {
        lock (wholeRun)
            met |= encounter;
        outer?.Meet(encounter);
    }

    public void TellOfOutput(Finding finding)
    {
        lock (wholeRun)
            outputFindings.Add(finding);
    }

    /// <summary>
    /// Enters files ahead of the rest, so that their order does not depend on which thread opens one first.
    /// </summary>
    public void PutFirst(IEnumerable<string> files) => Place(files, first: true);

    /// <summary>Enters files after the rest, in the order given.</summary>
    public void PutLast(IEnumerable<string> files) => Place(files, first: false);

    /// <summary>Whether any part of the run has read this file, under whatever name.</summary>
    public bool Holds(string path)
    {
        string[] keys = FileIdentity.KeysOf(path);
        if (keys is not [string resolved, ..])
            return false;

        lock (wholeRun)
        {
            return wholeRun.Overlaps(keys)
                || wholeRun.Any(input => FileIdentity.DifferOnlyInIgnoredCase(input, resolved));
        }
    }

    public void Dispose()
    {
        Open.Value = previous;

        // A recollection outlives its run, and must not keep that run's account alive.
        previous = null;
    }

    /// <summary>
    /// Files are read on several threads, so the order of their remarks is taken from that of the files.
    /// </summary>
    private SourcedFinding[] SortedRemarks()
    {
        lock (wholeRun)
            return [.. remarks.OrderBy(remark => paths.IndexOf(remark.Source))];
    }

    private bool Applies(SourcedFinding remark)
    {
        // What one unit lacks another may have, so only the whole batch can tell.
        if (isUnit && remark.Unless != Encounter.None)
            return false;

        lock (wholeRun)
            return met.HasFlag(remark.When) && (met & remark.Unless) == Encounter.None;
    }

    /// <summary>Another unit may yet meet an entry, so only the whole batch names them.</summary>
    private IEnumerable<Finding> UnmetChoices() =>
        ColumnChoices
            .Where(choice => !isUnit && !choice.IsMet)
            .Select(choice => new Finding(
                Finding.UnusedCode,
                Severity.Warning,
                $"{ColumnChoice.OptionName}: No table that was read has the heading '{choice.Heading}'.",
                "Spell it as the table does, or leave the entry out."
            ));

    private void Place(IEnumerable<string> files, bool first)
    {
        string[] placed = [.. files.Distinct()];
        lock (wholeRun)
        {
            paths.RemoveAll(placed.Contains);
            paths.InsertRange(first ? 0 : paths.Count, placed);
            foreach (string path in placed)
                Protect(path);
        }
    }

    private void Protect(string path) => wholeRun.UnionWith(FileIdentity.KeysOf(path));

    private sealed record SourcedFinding(string Source, Finding Finding, Encounter When, Encounter Unless);
}
