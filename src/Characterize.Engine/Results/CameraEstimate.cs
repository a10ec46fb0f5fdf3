using Characterize.Engine.Tables;

namespace Characterize.Engine.Results;

/// <summary>
/// What follows from the sensitivities that the camera model estimates. A value is that of the likeliest curves, and
/// its standard uncertainty is the RMS about it of other curves that could as well have given the readings.
/// </summary>
internal sealed record CameraEstimate
{
    /// <summary>Where the curves are written for other commands and programs.</summary>
    public const string FileName = "estimated-sensitivities.json";

    public required UncertainValue Vora { get; init; }

    public required UncertainValue Neugebauer { get; init; }

    public required UncertainValue Cqf { get; init; }

    /// <summary>On CIE 13.3's samples 1 to 8, under D55.</summary>
    public required UncertainValue Smi { get; init; }

    /// <summary>Each with its <see cref="BasicProfileResult.Uncertainty"/>.</summary>
    public required BasicProfiles BasicProfiles { get; init; }

    /// <summary>Red, green and blue from 380 to 780 nm by 5, before any analog balance, with a peak of 1.</summary>
    public required double[][] Sensitivities { get; init; }

    public required double[][] SensitivityUncertainties { get; init; }

    /// <summary>The captures were, so the curves lack the camera's own balance.</summary>
    public bool WhiteBalanced { get; init; }

    /// <summary>The model explains the captures poorly.</summary>
    public bool PoorFit { get; init; }

    public IReadOnlyList<LampForecast>? Lamps { get; init; }

    public EstimateMark Mark() =>
        new(Vora.Uncertainty, Neugebauer.Uncertainty, Cqf.Uncertainty, Smi.Uncertainty, WhiteBalanced, PoorFit);

    /// <summary>The first thing that is wrong with a stored one, in words; null if nothing is.</summary>
    public string? Fault()
    {
        static bool IsTable(double[][] rows, int columns) => rows.Length == 3 && rows.All(row => row.Length == columns);

        static bool IsWhole(BasicProfileResult basic) =>
            IsTable(basic.Matrix, 3)
            && IsTable(basic.EstimatedObserver, Spectrum.Count)
            && basic.Uncertainty is not null
            && IsTable(basic.Uncertainty.Matrix, 3);

        if (!IsTable(Sensitivities, Spectrum.Count) || !IsTable(SensitivityUncertainties, Spectrum.Count))
            return $"curves or bands that are not three of {Spectrum.Count} values";

        if (
            !Sensitivities
                .Concat(SensitivityUncertainties)
                .All(curve => curve.All(value => value is >= 0 and < Cell.TooLarge))
        )
            return "a curve or a band with an impossible value";

        if (!BasicProfiles.Named().All(basic => IsWhole(basic.Result)))
            return "a basic profile that is not whole";

        UncertainValue[] figures = [Vora, Neugebauer, Cqf, Smi, .. (Lamps ?? []).Select(lamp => lamp.MeanDeltaE2000)];
        return figures.All(figure => figure.Uncertainty >= 0) ? null : "a negative uncertainty";
    }
}

/// <summary>A figure with its standard uncertainty.</summary>
internal sealed record UncertainValue(double Value, double Uncertainty)
{
    public static UncertainValue Of(double value, IEnumerable<double> draws) =>
        new(value, Math.Sqrt(draws.Average(draw => (draw - value) * (draw - value))));
}

/// <summary>The standard uncertainties of a <see cref="BasicProfileResult"/>, term by term.</summary>
internal sealed record BasicProfileUncertainty(
    double[][] Matrix,
    Triple Offset,
    Merits Merit,
    double MeanDeltaE2000,
    Triple NoiseGain
);

/// <summary>What the DCP is expected to do under a lamp, on reflectances that its map was trained on.</summary>
/// <param name="Kind">Such as "fluorescent".</param>
/// <param name="Light">The spectrum that stands for that kind.</param>
/// <param name="MeanDeltaE2000">With the white balance and exposure set on a perfect diffuser.</param>
/// <param name="BetterFor">What to give to <c>--for</c>, if even a bare matrix for this lamp would do better.</param>
internal sealed record LampForecast(string Kind, string Light, UncertainValue MeanDeltaE2000, string? BetterFor = null)
{
    /// <summary>The one kind whose spectrum has no standard name.</summary>
    public const string Led = "LED";
}
