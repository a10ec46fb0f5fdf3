namespace Characterize.Spectral.Colorimetry;

/// <summary>
/// Turns a colour known under one light into a likely reflectance, so that it holds under any other:
/// r = s + C W (Wᵀ C W)⁻¹ (x − Wᵀ s), for a starting shape s, a covariance C and the weights W of the stated light and observer.
/// </summary>
internal sealed class ReflectanceReconstruction
{
    private const double SmoothnessNanometres = 70;

    private static readonly double[][] Smoothness =
    [
        .. Spectrum.Wavelengths.Select(a =>
            Array.ConvertAll(Spectrum.Wavelengths, b =>
                1 + Math.Exp(-(a - b) * (a - b) / (2 * SmoothnessNanometres * SmoothnessNanometres))
            )
        ),
    ];

    private readonly Spectrum[] weights;
    private (Spectrum Reflectance, Triple Xyz, Lab Lab)[]? library;

    public ReflectanceReconstruction(Spectrum light, Observer observer)
    {
        weights =
        [
            .. observer.Functions.Select(function => function.Times(light).Scale(1 / light.Dot(observer.Functions[1]))),
        ];
        White = Xyz.From(See(Spectrum.Ones));
    }

    public Xyz White { get; }

    /// <summary>The smoothest change in proportion to a known shape that has exactly the colour.</summary>
    public Spectrum FromShape(Xyz color, Spectrum shape) =>
        Correct(
            color,
            shape,
            [
                .. weights
                    .Select(shape.Times)
                    .Select(weighted =>
                        Spectrum.OfBands(band => shape[band] * Vectors.Dot(Smoothness[band], weighted.Values))
                    ),
            ]
        );

    /// <summary>With no known shape: from the mean and covariance of the bundled reflectances, weighted by nearness in L*a*b*.</summary>
    public Spectrum FromLibrary(Xyz color)
    {
        library ??= [.. StandardReflectances.Training.Select(r => (r, See(r), LabOf(r)))];
        Lab lab = color.ToLab(White);
        double[] nearness = Array.ConvertAll(library, entry =>
            Math.Pow(ColorDifference.DeltaE76(lab, entry.Lab) + 5, -5)
        );
        double total = nearness.Sum();
        var mean = new double[Spectrum.Count];
        for (int i = 0; i < library.Length; i++)
            Vectors.AddScaled(mean, library[i].Reflectance.Values, nearness[i] / total);

        Triple meanXyz = See(new Spectrum(mean));
        double[][] spread = [new double[Spectrum.Count], new double[Spectrum.Count], new double[Spectrum.Count]];
        for (int i = 0; i < library.Length; i++)
        {
            for (int k = 0; k < 3; k++)
                Vectors.AddScaled(
                    spread[k],
                    library[i].Reflectance.Values,
                    nearness[i] / total * (library[i].Xyz[k] - meanXyz[k])
                );
        }
        Spectrum likely = Correct(color, new Spectrum(mean), Array.ConvertAll(spread, column => new Spectrum(column)));
        // A linear correction can dip below zero for colours beyond the library.
        return likely.ToArray().Min() > 0
            ? likely
            : FromShape(color, Spectrum.OfBands(band => Math.Max(likely[band], 0.002)));
    }

    public Lab LabOf(Spectrum reflectance) => Xyz.From(See(reflectance)).ToLab(White);

    private Triple See(Spectrum reflectance) => Triple.Of(k => weights[k].Dot(reflectance));

    private Spectrum Correct(Xyz color, Spectrum start, Spectrum[] covarianceTimesWeights)
    {
        Triple amounts =
            Matrix3.Of((row, column) => weights[row].Dot(covarianceTimesWeights[column])).Inverse()
            * (color - See(start));
        return Spectrum.OfBands(band => start[band] + amounts.Dot(Triple.Of(k => covarianceTimesWeights[k][band])));
    }
}
