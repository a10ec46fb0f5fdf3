using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Characterize.Spectral.Sensors;

/// <summary>Training reflectances with their moments, which are worked out once for any number of cameras.</summary>
internal sealed class TrainingSpectra(IReadOnlyList<Spectrum> spectra)
{
    private static TrainingSpectra Bundled => field ??= new TrainingSpectra(StandardReflectances.Training);

    public IReadOnlyList<Spectrum> Spectra => spectra;

    public Spectrum Mean => field ??= FindMean();

    /// <summary>The eigenvectors of the covariance K_S, by falling eigenvalue.</summary>
    public Spectrum[] Components => field ??= [.. Scatter.EigenVectors.EnumerateColumns().Select(SpectrumOf).Reverse()];

    /// <summary>
    /// Spectra with the same S Sᵀ as these, and so the same regressions. That matrix is n ρ ρᵀ + Σ λ b bᵀ, for the mean
    /// ρ and the scatter's eigenvalues λ and eigenvectors b. Only the bundled set is used often enough to repay them.
    /// </summary>
    public IReadOnlyList<Spectrum> Condensed =>
        field ??=
            this == Bundled ? [Mean.Scale(Math.Sqrt(spectra.Count)), .. Components.Select(ScaledToSpread)] : spectra;

    /// <summary>
    /// The sum of the outer products of the spectra less their mean, decomposed by rising eigenvalue.
    /// </summary>
    private Evd<double> Scatter => field ??= DecomposeScatter();

    public static TrainingSpectra Of(IReadOnlyList<Spectrum> spectra) =>
        ReferenceEquals(spectra, Bundled.Spectra) ? Bundled : new TrainingSpectra(spectra);

    private static Spectrum SpectrumOf(Vector<double> column) => new(column.ToArray());

    /// <summary>Rounding can take an eigenvalue of zero below it.</summary>
    private Spectrum ScaledToSpread(Spectrum component, int rank) =>
        component.Scale(Math.Sqrt(Math.Max(Scatter.EigenValues[Spectrum.Count - 1 - rank].Real, 0)));

    private Spectrum FindMean()
    {
        var mean = new double[Spectrum.Count];
        foreach (Spectrum spectrum in spectra)
            Sums.AddScaled(mean, spectrum.Values, 1.0 / spectra.Count);
        return new Spectrum(mean);
    }

    private Evd<double> DecomposeScatter()
    {
        var products = new LowerTriangle(Spectrum.Count);
        Span<double> deviation = stackalloc double[Spectrum.Count];
        foreach (Spectrum spectrum in spectra)
        {
            TensorPrimitives.Subtract(spectrum.Values, Mean.Values, deviation);
            for (int band = 0; band < Spectrum.Count; band++)
                Sums.AddScaled(products.Row(band), deviation, deviation[band]);
        }

        Matrix<double> scatter = Matrix<double>.Build.Dense(Spectrum.Count, Spectrum.Count, (row, column) =>
            products[Math.Max(row, column), Math.Min(row, column)]
        );
        return scatter.Evd(Symmetricity.Symmetric);
    }
}
