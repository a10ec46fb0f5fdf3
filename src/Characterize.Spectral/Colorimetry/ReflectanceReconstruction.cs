using System.Numerics.Tensors;

namespace Characterize.Spectral.Colorimetry;

/// <summary>
/// Turns a colour x, known under one light, into a likely reflectance r, so that it holds under any other:
/// r = s + C W (Wᵀ C W)⁻¹ (x − Wᵀ s). This is the least change to a starting shape s, as a covariance C measures
/// change, that has exactly the colour. W is the stated light times the observer. See docs/methods.md.
/// </summary>
internal sealed class ReflectanceReconstruction
{
    /// <summary>
    /// The distance in nm over which a change to a known shape is alike. A judgement: about the width of one of the
    /// observer's lobes, since three numbers say nothing of finer detail.
    /// </summary>
    private const double SmoothnessNanometres = 70;

    /// <summary>
    /// A bundled reflectance weighs (ΔE*ab + this) to the power <see cref="NearnessPower"/>. A judgement: the offset
    /// keeps one close match from taking all the weight, which would leave no covariance.
    /// </summary>
    private const double NearnessOffsetDeltaE = 5;

    /// <summary>A judgement: steep enough that the many far colours do not outweigh the few near ones.</summary>
    private const double NearnessPower = -5;

    /// <summary>The floor of a starting shape. A judgement: darker than any paint, yet able to be scaled.</summary>
    private const double LeastReflectance = 0.002;

    /// <summary>
    /// K = 1 + exp(−(Δλ / 70 nm)² / 2), for each Δλ between two bands from the lowest up; the 1 lets the whole shape be
    /// scaled.
    /// </summary>
    private static readonly double[] SmoothnessKernel =
    [
        .. Enumerable.Range(1 - Spectrum.Count, 2 * Spectrum.Count - 1).Select(KernelAt),
    ];

    /// <summary>The three columns of W, scaled so that the perfect diffuser has Y = 1.</summary>
    private readonly Spectrum[] weights;

    private ReflectanceReconstruction(Spectrum[] weights) => this.weights = weights;

    /// <summary>The perfect diffuser under the stated light.</summary>
    public Xyz White => See(Spectrum.Ones);

    private LibraryEntry[] Library => field ??= [.. StandardReflectances.Training.Select(Measure)];

    /// <summary>For colours that are stated under this light and observer.</summary>
    public static ReflectanceReconstruction Under(Spectrum light, Observer observer)
    {
        double scale = 1 / light.Dot(observer.YBar);
        Spectrum[] weights = [.. observer.Functions.Select(function => function.Times(light).Scale(scale))];
        return new ReflectanceReconstruction(weights);
    }

    /// <summary>The smoothest change in proportion to a known shape: C = diag(s) K diag(s).</summary>
    public Spectrum FromShape(Xyz color, Spectrum shape)
    {
        Spectrum[] directions = Array.ConvertAll(weights, weight => shape.Times(Smooth(shape.Times(weight))));
        return MoveToColor(color, shape, directions);
    }

    /// <summary>With no known shape: s and C are those of the bundled reflectances that are nearest.</summary>
    public Spectrum FromLibrary(Xyz color)
    {
        double[] shares = WeighByNearness(color.ToLab(White));
        Spectrum mean = MixLibrary(entry => shares[entry]);

        // C W is the covariance of the reflectances with their X, their Y and their Z.
        Triple meanXyz = See(mean);
        var directions = new Spectrum[3];
        for (int k = 0; k < 3; k++)
            directions[k] = MixLibrary(entry => shares[entry] * (Library[entry].Xyz[k] - meanXyz[k]));

        Spectrum likely = MoveToColor(color, mean, directions);
        if (likely.ToArray().Min() > 0)
            return likely;

        // A linear change can dip below zero for colours beyond the library.
        Spectrum floored = Spectrum.OfBands(band => Math.Max(likely[band], LeastReflectance));
        return FromShape(color, floored);
    }

    public Lab LabOf(Spectrum reflectance) => See(reflectance).ToLab(White);

    private static double KernelAt(int bandsApart)
    {
        double distance = bandsApart * Spectrum.Step;
        return 1 + Math.Exp(-distance * distance / (2 * SmoothnessNanometres * SmoothnessNanometres));
    }

    /// <summary>K times a spectrum. A band's row of K is the stretch of the kernel that has its peak there.</summary>
    private static Spectrum Smooth(Spectrum spectrum) =>
        Spectrum.OfBands(band => Sums.Dot(spectrum.Values, SmoothnessKernel.AsSpan(Spectrum.Count - 1 - band)));

    /// <summary>Wᵀ r.</summary>
    private Xyz See(Spectrum reflectance) =>
        new(weights[0].Dot(reflectance), weights[1].Dot(reflectance), weights[2].Dot(reflectance));

    private LibraryEntry Measure(Spectrum reflectance) => new(reflectance, See(reflectance), LabOf(reflectance));

    /// <summary>A share for each entry of the library; they sum to 1.</summary>
    private double[] WeighByNearness(Lab color)
    {
        double[] distances = Array.ConvertAll(Library, entry => ColorDifference.DeltaE76(color, entry.Lab));
        double[] nearness = Array.ConvertAll(distances, deltaE =>
            Math.Pow(deltaE + NearnessOffsetDeltaE, NearnessPower)
        );

        double total = nearness.Sum();
        return Array.ConvertAll(nearness, weight => weight / total);
    }

    private Spectrum MixLibrary(Func<int, double> amountOfEntry)
    {
        var mix = new double[Spectrum.Count];
        for (int entry = 0; entry < Library.Length; entry++)
            TensorPrimitives.MultiplyAdd(Library[entry].Reflectance.Values, amountOfEntry(entry), mix, mix);
        return new Spectrum(mix);
    }

    /// <summary>r = s + C W (Wᵀ C W)⁻¹ (x − Wᵀ s), where the directions are the three columns of C W.</summary>
    private Spectrum MoveToColor(Xyz color, Spectrum start, Spectrum[] directions)
    {
        Matrix3 amountsToXyz = Matrix3.Of((row, column) => weights[row].Dot(directions[column]));
        Triple shortfall = color.Vector - See(start).Vector;
        Triple amounts = amountsToXyz.Inverse() * shortfall;

        double[] moved = start.ToArray();
        for (int k = 0; k < 3; k++)
            Sums.AddScaled(moved, directions[k].Values, amounts[k]);
        return new Spectrum(moved);
    }

    private sealed record LibraryEntry(Spectrum Reflectance, Triple Xyz, Lab Lab);
}
