using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Reports;

namespace Characterize.Engine.Sampling;

/// <summary>How a chart is read from a capture.</summary>
internal sealed record SamplingOptions(Chart Chart)
{
    public const int UsualBlock = 64;

    public CaptureOptions Capture { get; init; } = new();

    /// <summary>The centres of the corner patches, in place of detection.</summary>
    public Point[]? Corners { get; init; }

    public int Block { get; init; } = UsualBlock;

    public bool RobustMeans { get; init; } = true;

    /// <summary>Picks the rows of a table that holds readings under several lights.</summary>
    public string? LightName { get; init; }
}

/// <summary>Averages a block at the centre of each patch of one capture.</summary>
internal static class ChartSampler
{
    /// <summary>A patch is about 0.85 of the pitch wide, and a block at most half of that.</summary>
    private const double BlockShareOfPitch = 0.425;

    public static ChartReadings Read(Capture capture, SamplingOptions options, CancellationToken cancel = default)
    {
        List<string> notes = [.. capture.Image.Notes];
        ChartLocation location = options.Corners is null
            ? ChartDetector.Find(capture, options.Chart, cancel)
            : FromCorners(capture, options, notes);
        Region[] blocks = Blocks(capture, location, options.Block);
        RegionStatistics[] patches = Array.ConvertAll(blocks, block =>
            RegionStatistics.Of(capture, block, options.RobustMeans)
        );
        Triple plateau = Triple.Of(channel => Plateau(patches, channel, capture));
        bool OnPlateau(RegionStatistics patch) =>
            Enumerable
                .Range(0, 3)
                .Any(k => patch.Ceiling[k] >= plateau[k] || patch.Level[k] + 1.5 * patch.Noise[k] >= plateau[k]);
        double rejected = patches.Max(patch => patch.RejectedShare);
        return new ChartReadings(
            [capture.Path],
            [
                .. patches.Select(
                    (patch, i) =>
                        new PatchReading(patch.Mean)
                        {
                            Error = patch.Error,
                            Noise = patch.Noise,
                            ClippedShare = OnPlateau(patch) ? 1 : patch.ClippedShare,
                            Center = location.Centers[i],
                            Block = blocks[i],
                        }
                ),
            ]
        )
        {
            Info = capture.Image.Info,
            Exposure = patches.Max(patch => patch.Level.Max),
            Plateau = double.IsFinite(plateau.Min) ? plateau.Min : null,
            Pixels = patches.Min(patch => patch.Pixels),
            Range = capture.Step > 0 ? 1 / capture.Step : 0,
            IsInsideLargerGrid = location.IsInsideLargerGrid,
            BlackIsAssumed = capture.BlackIsAssumed,
            BetterPatterns = capture.Options.Pattern is null ? null : DumpAdvice.GreensElsewhere(capture),
            GivenPattern = capture.Options.Pattern?.ToString(),
            Corrections =
            [
                .. capture.Corrections,
                .. rejected > 0.003
                    ? [Invariant($"dust and hot pixels left out of the means (up to {100 * rejected:0.#}% of a patch)")]
                    : (string[])[],
            ],
            Notes = notes,
        };
    }

    /// <summary>
    /// The level below white at which a channel saturates, or infinity. Samples also pile up on one value in a
    /// noiseless or coarsely quantised capture, so the pile must be the channel's highest, and either shared or unlike the noisy rest.
    /// </summary>
    private static double Plateau(RegionStatistics[] patches, int channel, Capture capture)
    {
        const double Lowest = 0.2;
        double brightest = patches.Max(patch => patch.Level[channel]),
            ceiling = patches.Max(patch => patch.Ceiling[channel]);
        if (ceiling < Math.Max(Lowest, 0.995 * brightest) || ceiling >= capture.ClipLevel)
            return double.PositiveInfinity;
        RegionStatistics[] others =
        [
            .. patches
                .Where(patch => patch.Ceiling[channel] < ceiling)
                .OrderByDescending(patch => patch.Level[channel])
                .Take(5),
        ];
        bool othersAreNoisy =
            others.All(patch => patch.Ceiling[channel] == 0)
            && others.Length > 0
            && others.Average(patch => patch.Noise[channel]) > 1.5 * capture.Step;
        bool shared = patches.Length <= 24 && patches.Count(patch => patch.Ceiling[channel] == ceiling) >= 3;
        return othersAreNoisy || shared ? ceiling : double.PositiveInfinity;
    }

    private static Region[] Blocks(Capture capture, ChartLocation location, int largest) =>
        [.. location.Centers.Zip(location.Pitches, (center, pitch) =>
            {
                int finest = Preview.FinestFactor(capture);
                double room =
                    2
                    * Math.Min(
                        Math.Min(center.X, capture.Width - 1 - center.X),
                        Math.Min(center.Y, capture.Height - 1 - center.Y)
                    );
                int side = (int)Math.Min(Math.Min(largest, BlockShareOfPitch * pitch + 0.5), room) / finest * finest;
                return Region.Around(center.X, center.Y, Math.Max(side, finest + (finest > 2 ? 1 : 0)));
            })];

    /// <summary>The corners are the user's word, but their order is confirmed by colour.</summary>
    private static ChartLocation FromCorners(Capture capture, SamplingOptions options, List<string> notes)
    {
        Point[] corners = options.Corners!;
        ChartLayout layout = options.Chart.Layout;
        if (
            Array.FindIndex(corners, corner =>
                !(corner.X >= 1 && corner.Y >= 1 && corner.X <= capture.Width - 2 && corner.Y <= capture.Height - 2)
            )
            is >= 0
                and var outside
        )
            throw new InputException(
                capture.Path,
                Invariant(
                    $"--corners: {corners[outside].X},{corners[outside].Y} lies outside the {capture.Width}×{capture.Height} image"
                )
            );
        double[] turns =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(i => (corners[(i + 1) % 4] - corners[i]).Cross(corners[(i + 2) % 4] - corners[(i + 1) % 4])),
        ];
        if (!turns.All(turn => turn > 1) && !turns.All(turn => turn < -1))
            throw new InputException(
                "--corners",
                $"the four points must go round the chart: the centres of patches {string.Join(", ", layout.Corners.Select(patch => patch + 1))}"
            );
        ChartLocation Place(int turn)
        {
            Warp warp = Warp.Fit(
                [
                    .. layout.Corners.Select(
                        (patch, i) => (layout.PositionOf(patch), corners[(turn < 4 ? turn + i : turn + 4 - i) % 4])
                    ),
                ],
                bend: false
            ) ?? throw new InputException("--corners", "the four points lie too close to a line");
            Point[] positions = [.. Enumerable.Range(0, layout.Count).Select(layout.PositionOf)];
            var location = new ChartLocation(
                [.. positions.Select(warp.At)],
                [.. positions.Select(position => ChartLocation.PitchOf(warp.StepsAt(position)))],
                default
            );
            return location with
            {
                Match = ColorMatch.Of(
                    options.Chart.Appearance,
                    [.. Blocks(capture, location, 16).Select(block => RegionStatistics.Of(capture, block).Mean.Vector)]
                ),
            };
        }
        ChartLocation given = Place(0);
        if (given.Match.IsPlausible)
            return given;
        ChartLocation best = Enumerable.Range(1, 7).Select(Place).MinBy(location => location.Match.Cost)!;
        if (best.Match.IsPlausible)
        {
            notes.Add("The corners were given in another order than the chart's; the colours showed the right one.");
            return best;
        }
        return given.Match.Cost < 0.7 * best.Match.Cost
            ? given
            : throw new ChartNotFoundException(
                $"The colours between the given corners in {Path.GetFileName(capture.Path)} are not a {layout.Name}'s. {DumpAdvice.Doubt(capture)}".Trim(),
                $"Give --corners as the pixel centres of patches {string.Join(", ", layout.Corners.Select(patch => patch + 1))}, in the image as stored, before any rotation."
            );
    }
}
