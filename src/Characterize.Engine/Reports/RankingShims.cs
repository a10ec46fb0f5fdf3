// SHIM: use Characterize.Engine.Results. Delete this file, and make RankingReport an `internal static class`.
global using RankedCamera = Characterize.Engine.Results.RankedCamera;
using Characterize.Engine.Results;

namespace Characterize.Engine.Reports;

// SHIM: use Ranking
internal sealed partial record RankingReport(IReadOnlyList<RankedCamera> Cameras)
{
    // SHIM: use RankedCamera.Of
    public static RankedCamera LineOf(CameraProfile profile, string file) => RankedCamera.Of(profile, file);

    // SHIM: use Ranking.Of
    public static RankingReport Of(IEnumerable<RankedCamera> cameras) => new(Ranking.Of(cameras).Cameras);

    // SHIM: use RankingReport.Summary(ranking)
    public Block[] Table() => Summary(new Ranking(Cameras));

    // SHIM: use Ranking.Csv
    public string Csv() => new Ranking(Cameras).Csv();

    // SHIM: use RankingReport.Of(ranking, provenance, training)
    public Document Document(Provenance provenance, string training) => Of(new Ranking(Cameras), provenance, training);
}
