using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Loads what every profile needs on another core, which is idle until the command has been read.</summary>
internal static class ProfileWarmUp
{
    public static void Start() => Task.Run(Load);

    private static void Load()
    {
        Sha256.Of([]);
        _ = StandardReflectances.Training;
        ProfileFile.Load();
        ResultList.Load();
    }
}
