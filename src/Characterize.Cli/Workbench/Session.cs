using Characterize.Cli.Options;
using Characterize.Cli.Workbench.Views;
using Characterize.Engine.Files;
using Microsoft.AspNetCore.Http;

namespace Characterize.Cli.Workbench;

/// <summary>One run of the workbench: the folder that is open, if any.</summary>
internal sealed class Session : IDisposable
{
    private readonly string? ownSettings;
    private readonly GivenDecoders decoders;
    private WatchedFolder? current;

    /// <param name="folder">From the command line. The page can then reach no other.</param>
    /// <param name="ownSettings">As for any command.</param>
    /// <param name="decoders">From the command line.</param>
    public Session(string? folder, string? ownSettings, GivenDecoders? decoders = null)
    {
        this.ownSettings = ownSettings;
        this.decoders = decoders ?? new GivenDecoders();
        CanChooseFolder = folder is null;
        if (folder is not null)
            Watch(folder, isSimulated: false);
    }

    public Pulse Pulse { get; } = new();

    public bool CanChooseFolder { get; }

    public WatchedFolder? Current => current;

    public WatchedFolder Folder => current ?? throw new RefusedException("Choose a folder first.");

    public FolderList Browse(string? path)
    {
        RequireChoice();
        return FolderLists.Of(path);
    }

    public Saved Open(string folder)
    {
        RequireChoice();
        if (!Directory.Exists(folder))
            throw new InputException(folder, "there is no such folder");

        return Watch(folder, isSimulated: false);
    }

    public Saved OpenSimulated()
    {
        RequireChoice();
        return Watch(PracticeShoot.Make(), isSimulated: true);
    }

    public void Dispose() => current?.Dispose();

    private Saved Watch(string folder, bool isSimulated)
    {
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var watched = new WatchedFolder(new ProfileLine(path, ownSettings, decoders), Pulse)
        {
            IsSimulated = isSimulated,
        };
        watched.Start();
        Interlocked.Exchange(ref current, watched)?.Dispose();
        return new Saved(Pulse.Beat());
    }

    private void RequireChoice()
    {
        if (!CanChooseFolder)
            throw new RefusedException(StatusCodes.Status403Forbidden, "This workbench was started for one folder.");
    }
}
