using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

/// <summary>Training reflectances with their moments, which are worked out once for any number of cameras.</summary>
internal sealed class TrainingSpectra(IReadOnlyList<Spectrum> spectra)
{
    private static TrainingSpectra Bundled => field ??= new TrainingSpectra(StandardReflectances.Training);

    public IReadOnlyList<Spectrum> Spectra => spectra;

    public Spectrum Mean => field ??= Spectrum.OfBands(band => spectra.Average(spectrum => spectrum[band]));

    /// <summary>The eigenvectors of the covariance K_S, by falling eigenvalue.</summary>
    public Spectrum[] Components => field ??= FindComponents();

    public static TrainingSpectra Of(IReadOnlyList<Spectrum> spectra) =>
        ReferenceEquals(spectra, Bundled.Spectra) ? Bundled : new TrainingSpectra(spectra);

    private Spectrum[] FindComponents()
    {
        double[] Centered(int band) => [.. spectra.Select(spectrum => spectrum[band] - Mean[band])];

        double[][] bands = [.. Enumerable.Range(0, Spectrum.Count).Select(Centered)];
        Matrix<double> covariance = Matrix<double>.Build.Dense(Spectrum.Count, Spectrum.Count, (row, column) =>
            TensorPrimitives.Dot<double>(bands[row], bands[column])
        );

        double[][] byRisingVariance = covariance.Evd(Symmetricity.Symmetric).EigenVectors.ToColumnArrays();
        return [.. Enumerable.Reverse(byRisingVariance).Select(column => new Spectrum(column))];
    }
}
