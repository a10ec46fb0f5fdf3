using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;

namespace Characterize.Engine.Housekeeping;

/// <summary>
/// Keeps an output folder from holding a mix of runs. A new result takes the place of the earlier ones that it
/// contradicts, and of those, only files that are as the tool wrote them are removed.
/// </summary>
internal sealed class ResultFolder(string folder)
{
    private const string Code = "output";

    private readonly string root = Path.GetFullPath(folder.Length == 0 ? "." : folder);

    private IReadOnlyList<ListedResult> Earlier => field ??= ResultList.Read(root);

    public ListedResult? Find(string kind) => Earlier.LastOrDefault(result => result.Kind == kind);

    /// <summary>A path's name in the list; null if it lies outside the folder.</summary>
    public string? NameOf(string path) => ListedFile.NameIn(Paths.Resolve(root), Paths.Resolve(path));

    public bool HasAllFilesOf(ListedResult result) => result.Files.All(file => File.Exists(PathOf(file.Name)));

    /// <summary>
    /// Commits <paramref name="outputs"/> as the files of <paramref name="result"/>, and returns them.
    /// </summary>
    public IReadOnlyList<string> Commit(OutputSet outputs, ListedResult result)
    {
        ListedResult fresh = result with { Files = PendingFiles(outputs) };
        ListedResult[] replaced = ReplacedBy(fresh);
        ListedResult[] staying = [.. Earlier.Except(replaced)];
        ListedResult[] remains = [.. replaced.Select(old => RemainsOf(old, fresh)).Where(old => old.Files.Count > 0)];

        IReadOnlyList<string> written = CommitWithList(outputs, [.. staying, .. remains, fresh]);
        foreach (ListedResult old in replaced)
            Remove(old, fresh);

        TellOfOthers(fresh, replaced, staying);
        return written;
    }

    /// <summary>
    /// Commits <paramref name="outputs"/> as more files of a result that is here, or as new copies of them.
    /// </summary>
    public IReadOnlyList<string> Amend(OutputSet outputs, ListedResult result)
    {
        ListedFile[] files = [.. PendingFiles(outputs).Concat(result.Files).DistinctBy(file => file.Name)];
        IEnumerable<ListedResult> others = Earlier.Where(other => other.Kind != result.Kind);
        return CommitWithList(outputs, [.. others, result with { Files = files }]);
    }

    /// <summary>
    /// Lists a batch's units before they are written, so that those of an interrupted one are not forgotten.
    /// </summary>
    public void ExpectUnits(IEnumerable<string> units, CancellationToken cancel)
    {
        ListedResult batch = Find(ListedResult.Batch) ?? new ListedResult(ListedResult.Batch);
        using var outputs = new OutputSet(cancel);
        Amend(outputs, batch with { Units = [.. units.Union(batch.Units ?? [])] });
    }

    /// <summary>
    /// Removes the folder's profile, and the folder too if nothing else is in it. False if it has none.
    /// </summary>
    public bool RemoveProfile()
    {
        if (Find(ListedResult.Profile) is null)
            return false;

        var nothing = new ListedResult(ListedResult.Profile);
        ListedResult[] replaced = ReplacedBy(nothing);
        foreach (ListedResult old in replaced)
            Remove(old, nothing);

        ListedResult[] staying = [.. Earlier.Except(replaced)];
        using var outputs = new OutputSet();
        if (staying.Length > 0)
            CommitWithList(outputs, staying);
        else
            Delete(ResultList.FileName);

        DeleteIfEmpty(root);
        return true;
    }

    /// <summary>For a run that wrote nothing: the files that are here could be taken for its own.</summary>
    public void TellIfStanding(string kind)
    {
        ListedResult? standing = Earlier.LastOrDefault(result =>
            Excludes(new ListedResult(kind), result) && result.Files.Any(file => File.Exists(PathOf(file.Name)))
        );
        if (standing is not null)
            Warn($"it still holds an earlier run's {standing.Describe()}.", "Don't take it for this run's result.");
    }

    private static bool Excludes(ListedResult fresh, ListedResult old) =>
        old.Kind == fresh.Kind || (old.IsMain && fresh.IsMain);

    private static bool HasFile(ListedResult result, string name) => result.Files.Any(file => file.Name == name);

    private static void DeleteIfEmpty(string path)
    {
        if (
            new DirectoryInfo(path) is { Exists: true, LinkTarget: null } plain
            && !plain.EnumerateFileSystemInfos().Any()
        )
            plain.Delete();
    }

    private string PathOf(string name) => Path.Combine(root, name);

    private ListedFile[] PendingFiles(OutputSet outputs)
    {
        List<ListedFile> files = [];
        foreach (PendingFile file in outputs.Pending)
        {
            if (ListedFile.NameIn(root, file.Final) is { } name)
                files.Add(ListedFile.Of(name, file.Temporary));
        }
        return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    private string[] CommitWithList(OutputSet outputs, ListedResult[] results)
    {
        string[] written = [.. outputs.Pending.Select(file => file.Final)];
        ResultList.Add(outputs, root, results);
        outputs.Commit();
        return written;
    }

    private ListedResult[] ReplacedBy(ListedResult fresh)
    {
        ListedResult[] displaced =
        [
            .. Earlier.Where(old => Excludes(fresh, old) || old.Files.Any(file => HasFile(fresh, file.Name))),
        ];

        bool LosesItsSubject(ListedResult other) =>
            displaced
                .SelectMany(old => old.Files)
                .Any(file => file.Name == other.Subject && !fresh.Files.Contains(file));

        // Where the folder passes to another camera, all that was made for the former one goes.
        bool IsForFormerCamera(ListedResult other) =>
            other.IsForAnotherCameraThan(fresh)
            && displaced.Any(old => old.IsMain && old.Camera is not null && !old.IsForAnotherCameraThan(other));

        return [.. displaced.Union(Earlier.Where(other => LosesItsSubject(other) || IsForFormerCamera(other)))];
    }

    /// <summary>Its files that this run has read. They stay listed, so that a later run can remove them.</summary>
    private ListedResult RemainsOf(ListedResult old, ListedResult fresh)
    {
        IEnumerable<ListedFile> stale = old.Files.Where(file => !HasFile(fresh, file.Name));
        return old with { Files = [.. stale.Where(IsInput)], Units = null };
    }

    private bool IsInput(ListedFile file) => InputAccount.Current.Holds(PathOf(file.Name));

    private void Remove(ListedResult old, ListedResult fresh)
    {
        // On a disk that ignores case, an old name may be a new file's.
        bool IsRewritten(ListedFile stale) =>
            fresh.Files.Any(file =>
                file.Name == stale.Name || FileIdentity.DifferOnlyInIgnoredCase(FullPath(file), FullPath(stale))
            );

        List<string> left = [];
        foreach (ListedFile file in old.Files.Where(file => File.Exists(PathOf(file.Name)) && !IsRewritten(file)))
        {
            if (IsInput(file) || !file.IsUnchangedIn(root) || !Delete(file.Name))
                left.Add(file.Name);
        }

        if (left.Count > 0)
        {
            Warn(
                $"{string.Join(", ", left)} of an earlier {old.Describe()} stayed, as inputs and changed files do.",
                "Move or delete what stayed, so that it is not taken for this run's."
            );
        }

        RemoveUnits((old.Units ?? []).Except(fresh.Units ?? []));
    }

    private string FullPath(ListedFile file) => Path.GetFullPath(file.Name, root);

    private void RemoveUnits(IEnumerable<string> units)
    {
        bool IsOwnFolder(string unit) => NameOf(PathOf(unit)) == unit;

        string[] removed =
        [
            .. units.Where(unit => IsOwnFolder(unit) && new ResultFolder(PathOf(unit)).RemoveProfile()),
        ];
        if (removed.Length > 0)
            Note($"the profiles of units that are not in this run were removed: {string.Join(", ", removed)}.");
    }

    /// <summary>The new result is in place by now, so a failure is told and not thrown.</summary>
    private bool Delete(string name)
    {
        try
        {
            File.Delete(PathOf(name));
            for (string? part = Path.GetDirectoryName(name); part?.Length > 0; part = Path.GetDirectoryName(part))
                DeleteIfEmpty(PathOf(part));
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void TellOfOthers(ListedResult fresh, ListedResult[] replaced, ListedResult[] staying)
    {
        static string Listed(IEnumerable<ListedResult> results) =>
            string.Join(", ", results.Select(result => $"the {result.Describe()}").Distinct());

        ListedResult[] foreign = [.. replaced.Where(fresh.IsForAnotherCameraThan)];
        if (foreign.Length > 0)
            Note($"this run replaced another camera's result, {Listed(foreign)}.");

        ListedResult[] otherKinds = [.. replaced.Except(foreign).Where(old => old.Kind != fresh.Kind)];
        if (otherKinds.Length > 0)
            Note($"this {fresh.Kind} replaced an earlier result that does not go with it, {Listed(otherKinds)}.");

        ListedResult[] beside = [.. staying.Where(fresh.IsForAnotherCameraThan).Where(HasAllFilesOf)];
        if (beside.Length > 0)
            Warn($"it also holds another camera's result, {Listed(beside)}.", "Give each camera its own folder.");
    }

    private void Note(string text) => Tell(Severity.Note, text, "To keep both, give each run a folder of its own.");

    private void Warn(string text, string remedy) => Tell(Severity.Warning, text, remedy);

    private void Tell(Severity severity, string text, string remedy) =>
        InputAccount.Current.TellOfOutput(new Finding(Code, severity, $"{Paths.LabelOf(root)}: {text}", remedy));
}
