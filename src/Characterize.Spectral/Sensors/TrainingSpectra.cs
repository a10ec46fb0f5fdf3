using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

/// <summary>Training reflectances with their moments, which are worked out once for any number of cameras.</summary>
internal sealed class TrainingSpectra(IReadOnlyList<Spectrum> spectra)
{
    private static TrainingSpectra Bundled => field ??= new TrainingSpectra(StandardReflectances.Training);

    public IReadOnlyList<Spectrum> Spectra => spectra;

    public Spectrum Mean => field ??= FindMean();

    /// <summary>The eigenvectors of the covariance K_S, by falling eigenvalue.</summary>
    public Spectrum[] Components => field ??= FindComponents();

    public static TrainingSpectra Of(IReadOnlyList<Spectrum> spectra) =>
        ReferenceEquals(spectra, Bundled.Spectra) ? Bundled : new TrainingSpectra(spectra);

    private Spectrum FindMean()
    {
        var mean = new double[Spectrum.Count];
        foreach (Spectrum spectrum in spectra)
            Sums.AddScaled(mean, spectrum.Values, 1.0 / spectra.Count);
        return new Spectrum(mean);
    }

    private Spectrum[] FindComponents()
    {
        double[][] bands = [.. Enumerable.Range(0, Spectrum.Count).Select(_ => new double[spectra.Count])];
        foreach ((int index, Spectrum spectrum) in spectra.Index())
        {
            for (int band = 0; band < bands.Length; band++)
                bands[band][index] = spectrum[band] - Mean[band];
        }

        LowerTriangle products = LowerTriangle.GramOf(bands, bands.Length);
        Matrix<double> covariance = Matrix<double>.Build.Dense(Spectrum.Count, Spectrum.Count, (row, column) =>
            products[Math.Max(row, column), Math.Min(row, column)]
        );

        double[][] byRisingVariance = covariance.Evd(Symmetricity.Symmetric).EigenVectors.ToColumnArrays();
        return [.. Enumerable.Reverse(byRisingVariance).Select(column => new Spectrum(column))];
    }
}
