namespace Characterize.Engine.Tables;

/// <summary>A unit in which files give wavelengths.</summary>
internal sealed record WavelengthUnit(string Name, double Nanometres)
{
    public static readonly WavelengthUnit Nanometre = new("nanometres", 1);

    public static readonly WavelengthUnit[] Others =
    [
        new("micrometres", 1e3),
        new("metres", 1e9),
        new("ångströms", 0.1),
    ];
}

/// <summary>Cells along an axis that could be a spectrum's wavelengths.</summary>
/// <param name="Axis">The column or row.</param>
/// <param name="Unit">The unit in which the cells were read.</param>
/// <param name="Places">Where each wavelength stands along the axis.</param>
/// <param name="Wavelengths">In nm, in the file's order.</param>
internal sealed record WavelengthRun(TableAxis Axis, WavelengthUnit Unit, int[] Places, double[] Wavelengths)
{
    /// <summary>The fewest wavelengths in a run. A judgement: fewer numbers than this line up by chance.</summary>
    public const int Shortest = 6;

    /// <summary>
    /// Spectra must reach from here to <see cref="NeededTo"/>, in nm (docs/formats.md). A judgement: the observer sees
    /// little beyond, and an instrument that measures 400-700 nm passes.
    /// </summary>
    public const double NeededFrom = 420;

    public const double NeededTo = 680;

    /// <summary>The largest median step of an even scale, in nm. A judgement: it lets a 20 nm grid pass.</summary>
    private const double CoarsestStep = 25;

    /// <summary>
    /// The upper quartile of an even scale's steps is less than this times the lower. A judgement: it lets a
    /// spectrometer's pixels pass, whose spacing drifts.
    /// </summary>
    private const double EvenStepRatio = 1.12;

    public bool CoversNeededRange { get; } = CoverNeededRange(Wavelengths.Min(), Wavelengths.Max());

    public bool IsEven { get; } = StepEvenly(Wavelengths);

    public bool CountsByOne => IsEven && Math.Abs(Wavelengths[1] - Wavelengths[0]) == 1;

    /// <summary>Whether the range between two wavelengths, in either order, holds the needed one.</summary>
    public static bool CoverNeededRange(double oneEnd, double otherEnd) =>
        Math.Min(oneEnd, otherEnd) <= NeededFrom && Math.Max(oneEnd, otherEnd) >= NeededTo;

    public static void RequireNeededRange(Table table, double first, double last)
    {
        if (CoverNeededRange(first, last))
            return;

        throw table.Error(
            Invariant($"its wavelengths run from {first:0.#} to {last:0.#} nm, ")
                + Invariant($"and must cover at least {NeededFrom} to {NeededTo} nm")
        );
    }

    /// <summary>Judged by quartiles, so that a few missing wavelengths don't matter.</summary>
    public static bool StepEvenly(double[] wavelengths)
    {
        double[] steps = [.. wavelengths.Zip(wavelengths.Skip(1), (from, to) => Math.Abs(to - from))];
        if (steps.Length == 0)
            return false;

        Array.Sort(steps);
        double lowerQuartile = steps[steps.Length / 4];
        double median = steps[steps.Length / 2];
        double upperQuartile = steps[steps.Length * 3 / 4];
        return median is > 0 and <= CoarsestStep && upperQuartile < EvenStepRatio * lowerQuartile;
    }
}
