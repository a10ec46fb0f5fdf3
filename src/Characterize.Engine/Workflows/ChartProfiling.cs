using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>What the user says about a profile, besides its inputs.</summary>
internal sealed record ProfileLabels(string? Camera = null, string? SerialNumber = null, string? Lens = null)
{
    public Tolerances Tolerances { get; init; } = new();

    public Provenance Provenance { get; init; } = Provenance.Here;
}

/// <summary>A profile with what its files need. It has no calibrations if a finding forbids them.</summary>
internal sealed record ProfileResult(
    CameraProfile Profile,
    IReadOnlyList<byte[]?> Overlays,
    IReadOnlyList<string> Inputs
);

/// <summary>The main job: captures under one or two lights in, a profile out.</summary>
internal static class ChartProfiling
{
    public static ProfileResult Run(
        IReadOnlyList<LitFrames> shots,
        ChartSettings settings,
        ProfileLabels labels,
        bool drawOverlays,
        IProgress<string>? progress = null,
        CancellationToken cancel = default
    )
    {
        shots = WarmFirst(shots, shot => shot.Light);
        string[] inputs = [.. shots.SelectMany(shot => shot.AllFiles), .. settings.Files];
        Task<Provenance> hashing = Task.Run(() => labels.Provenance.WithInputs(inputs), cancel);
        var results = Parallelism.Map(
            shots,
            shot =>
            {
                progress?.Report($"Reading the chart under {shot.Light.Name}");
                CaptureStudy study = CaptureStudy.Of(shot, settings, drawOverlays, cancel);
                try
                {
                    return (
                        Study: study,
                        Calibration: study.Fit is { } fit && (settings.Force || !study.Findings.HasError())
                            ? Calibrator.FromChart(fit)
                            : null
                    );
                }
                catch (UnfittableException error)
                {
                    return (
                        study with
                        {
                            Findings = [.. study.Findings, FitChecks.Unfittable(error).Under(shot.Light.Name)],
                        },
                        null
                    );
                }
            },
            cancel
        );
        ChartFit[] fits = [.. results.Select(result => result.Study.Fit).OfType<ChartFit>()];
        Calibration[] calibrations = [.. results.Select(result => result.Calibration).OfType<Calibration>()];
        List<Finding> findings =
        [
            .. results.SelectMany(result => result.Study.Findings),
            .. AcrossLights(fits, labels, settings),
            .. ProfileChecks(calibrations),
        ];
        if (calibrations.Length < shots.Count || (findings.HasError() && !settings.Force))
            calibrations = [];
        string? Stated(Func<Captures.CaptureInfo, string?> fact) =>
            fits.Select(fit => fact(fit.Readings.Info)).FirstOrDefault(value => value is not null);
        Charts.Chart chart = settings.Sampling.Chart;
        return new(
            new CameraProfile
            {
                FormatVersion = CameraProfile.NewestVersion,
                Camera = new(
                    labels.Camera ?? Stated(info => info.Camera) ?? "Unknown camera",
                    labels.SerialNumber ?? Stated(info => info.SerialNumber),
                    labels.Lens ?? Stated(info => info.Lens),
                    fits.FirstOrDefault()?.Readings.Info.AnalogBalance
                ),
                Calibrations = calibrations,
                Findings = findings,
                Tolerances = labels.Tolerances.Check(calibrations),
                Reference = new(
                    chart.Description,
                    ObserverName(settings.Fit.Observer),
                    chart.Layout.Rows,
                    chart.Layout.Columns
                ),
                Provenance = hashing.GetAwaiter().GetResult(),
            },
            [.. results.Select(result => result.Study.Overlay)],
            inputs
        );
    }

    public static string ObserverName(Observer observer) =>
        observer == Observer.Cie1931 ? "CIE 1931 2°" : "CIE 1964 10°";

    public static T[] WarmFirst<T>(IReadOnlyList<T> items, Func<T, Lighting.Light> light)
    {
        if (items.Count is not (1 or 2))
            throw new InputException(
                "the lights",
                $"a profile is for one or two lights, and there are {items.Count}: {string.Join(", ", items.Select(item => light(item).Name))}"
            );
        if (items.Select(light).FirstOrDefault(one => !one.Temperature.IsMeaningful) is { } tinted)
            throw new InputException(
                tinted.Path ?? tinted.Name,
                "this light is too far from white to have a colour temperature, which a profile needs"
            );
        if (
            items is [var first, var second]
            && light(first).Name.Equals(light(second).Name, StringComparison.OrdinalIgnoreCase)
        )
            throw new InputException(light(first).Name, "two lights have this name; rename one of the files");
        return [.. items.OrderBy(item => light(item).Temperature.Kelvin)];
    }

    /// <summary>What holds for the calibrations whichever route made them.</summary>
    public static IEnumerable<Finding> ProfileChecks(IReadOnlyList<Calibration> calibrations)
    {
        const double NoticeableMireds = 10;
        if (calibrations.MinBy(calibration => calibration.ForwardMatrix[1, 2]) is not { } bluest)
            yield break;
        if (FitChecks.DeepBlue(bluest) is { } blue)
            yield return blue.Under(bluest.Light.Name);
        foreach (
            var (light, code) in calibrations.Select(calibration => calibration.Light).ToArray() is var lights
                ? lights.Zip(DngIlluminant.For(lights))
                : []
        )
        {
            if (Math.Abs(1e6 / light.Cct - 1e6 / code.Kelvin) > NoticeableMireds)
            {
                yield return new(
                    "illuminant-code",
                    Severity.Note,
                    Invariant(
                        $"DNG has no code for a light of {light.Cct:0} K, so its matrices are tagged {code.Name} ({code.Kelvin:0} K)."
                    ),
                    "With two lights, readers will blend at a slightly different temperature. For one exact light, make a profile for that light alone.",
                    light.Name
                );
            }
        }
    }

    private static IEnumerable<Finding> AcrossLights(ChartFit[] fits, ProfileLabels labels, ChartSettings settings)
    {
        if (fits is [var warm, var cool])
        {
            if (LightChecks.OfPair(warm, cool) is { } mismatch)
                yield return mismatch;
            if (
                labels.Camera is null
                && warm.Readings.Info.Camera is { } first
                && cool.Readings.Info.Camera is { } second
                && first != second
            )
                yield return new(
                    "camera",
                    Severity.Error,
                    $"The captures are from two cameras: {first} and {second}.",
                    "Give captures of one camera; if they are, name it with --camera."
                );
            if (warm.Readings.Info.AnalogBalance != cool.Readings.Info.AnalogBalance)
                yield return new(
                    "camera",
                    Severity.Error,
                    "The two captures have different AnalogBalance gains, so their ColorMatrix tags cannot share a profile.",
                    "Shoot both with the same white balance setting."
                );
        }
        if (labels.Camera is null && fits.Length > 0 && fits.All(fit => fit.Readings.Info.Camera is null))
            yield return new(
                "camera",
                Severity.Note,
                "The captures don't name their camera, and Lightroom only offers a profile whose camera name matches.",
                "Give --camera NAME."
            );
        if (settings.Fit.Observer != Observer.Cie1931)
            yield return Finding.Note(
                "The matrices are for the 10° observer, while DNG and ICC readers assume the 2° one."
            );
    }
}
