using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

/// <summary>
/// One of the four profiles of Martínez-Verdú et al. 2003, whose symbols and equation numbers these are. It takes
/// grey-balanced values, all 1 for the equal-energy white, to XYZ.
/// </summary>
internal sealed class BasicProfile
{
    /// <summary>T_RGB: a column for each channel, which sums to 1. That is the grey balance.</summary>
    private readonly Spectrum[] tRgb;

    /// <summary>T_XYZ: the columns x̄, ȳ and z̄, on the scale where ȳ sums to 1.</summary>
    private readonly Spectrum[] tXyz;

    /// <summary>M.</summary>
    private readonly Matrix<double> balancedToXyz;

    private Matrix3? errorGram;

    private BasicProfile(Spectrum[] tRgb, Spectrum[] tXyz, Matrix<double> balancedToXyz, Triple offset = default)
    {
        this.tRgb = tRgb;
        this.tXyz = tXyz;
        this.balancedToXyz = balancedToXyz;
        Offset = offset;
    }

    /// <summary>The three rows of M, with an entry for each channel.</summary>
    public double[][] Rows => balancedToXyz.ToRowArrays();

    /// <summary>What is added to XYZ after M; zero but for principal components.</summary>
    public Triple Offset { get; }

    /// <summary>The M of a three-channel camera.</summary>
    public Matrix3 BalancedToXyz => Matrix3.Of((row, column) => balancedToXyz[row, column]);

    /// <summary>T_RGB Mᵀ: x̄, ȳ and z̄ as the camera estimates them, on the scale where ȳ sums to 1.</summary>
    public Spectrum[] EstimatedObserver => field ??= [Mixed(output: 0), Mixed(output: 1), Mixed(output: 2)];

    /// <summary>The figure of merit in XYZ (after Eq. 20).</summary>
    public double MeritXyz => Merit(Matrix3.Identity);

    /// <summary>
    /// The figure of merit in the space where the observer is orthonormal (after Eq. 17 and 21). The paper's M_O takes
    /// T_XYZᵀ T_XYZ to the identity, so M_Oᵀ M_O is its inverse.
    /// </summary>
    public double MeritOrthonormal => Merit(GramOf(tXyz).Inverse());

    /// <summary>The figure of merit in L*a*b*, linearised at the equal-energy white (after Eq. 22).</summary>
    public double MeritLab
    {
        get
        {
            // F_lab, without its factor of 1/3, which cancels.
            Triple white = Triple.Of(function => tXyz[function].Sum);
            Matrix3 xyzToLab = Lab.SlopesWithCompressed.Transpose() * Matrix3.Diagonal(Triple.One / white);
            return Merit(xyzToLab.Transpose() * xyzToLab);
        }
    }

    /// <summary>Eᵀ E, for the errors E of the estimated observer.</summary>
    private Matrix3 ErrorGram =>
        errorGram ??= GramOf([.. tXyz.Zip(EstimatedObserver, (seen, estimated) => seen.Minus(estimated))]);

    public static BasicProfile Fit(
        BasicMethod method,
        Sensor sensor,
        Observer observer,
        IReadOnlyList<Spectrum> training
    )
    {
        Spectrum[] tRgb = [.. sensor.Channels.Select(channel => channel.OfUnitSum())];
        Spectrum[] tXyz = [.. observer.Functions.Select(function => function.Scale(1 / observer.YBar.Sum))];

        return method switch
        {
            BasicMethod.MaximumIgnorance => new BasicProfile(tRgb, tXyz, Regress(ColumnsOf(tRgb), ColumnsOf(tXyz))),
            BasicMethod.WhitePreserving => new BasicProfile(
                tRgb,
                tXyz,
                RegressPreservingWhite(ColumnsOf(tRgb), ColumnsOf(tXyz))
            ),
            BasicMethod.APriori => new BasicProfile(
                tRgb,
                tXyz,
                RegressOver(TrainingSpectra.Of(training).Condensed, tRgb, tXyz)
            ),
            _ => FitPrincipalComponents(TrainingSpectra.Of(training), tRgb, tXyz),
        };
    }

    /// <summary>The estimate for a stimulus scaled so that the white has Y = 1.</summary>
    public Xyz Estimate(Spectrum stimulus) => Xyz.From(stimulus.SeenBy(EstimatedObserver) + Offset);

    /// <summary>Eq. 5: M = T_XYZᵀ T_RGB (T_RGBᵀ T_RGB)⁻¹, solved by QR. Each row is one stimulus.</summary>
    private static Matrix<double> Regress(Matrix<double> rgb, Matrix<double> xyz) => rgb.QR().Solve(xyz).Transpose();

    /// <summary>
    /// Eq. 6: M = T_XYZᵀ K T_RGB (T_RGBᵀ K T_RGB)⁻¹ with K = S Sᵀ, which is Eq. 5 on the responses to the spectra S.
    /// </summary>
    private static Matrix<double> RegressOver(IReadOnlyList<Spectrum> spectra, Spectrum[] tRgb, Spectrum[] tXyz) =>
        Regress(Responses(spectra, tRgb), Responses(spectra, tXyz));

    /// <summary>Sᵀ T: a row for each spectrum, and a column for each of the functions.</summary>
    private static Matrix<double> Responses(IReadOnlyList<Spectrum> spectra, Spectrum[] functions) =>
        Matrix<double>.Build.Dense(spectra.Count, functions.Length, (row, column) =>
            spectra[row].Dot(functions[column])
        );

    /// <summary>A matrix with a row for each band and a column for each spectrum.</summary>
    private static Matrix<double> ColumnsOf(Spectrum[] spectra)
    {
        var byColumn = new double[Spectrum.Count * spectra.Length];
        for (int column = 0; column < spectra.Length; column++)
            spectra[column].Values.CopyTo(byColumn.AsSpan(column * Spectrum.Count));
        return Matrix<double>.Build.Dense(Spectrum.Count, spectra.Length, byColumn);
    }

    /// <summary>The constrained regression of Eq. 11 (Finlayson and Drew), reached by a Lagrange multiplier.</summary>
    private static Matrix<double> RegressPreservingWhite(Matrix<double> tRgb, Matrix<double> tXyz)
    {
        Matrix<double> unconstrained = Regress(tRgb, tXyz);
        Vector<double> whiteError = tXyz.ColumnSums() - unconstrained.RowSums();

        // A row's sum is changed at least cost along (T_RGBᵀ T_RGB)⁻¹ 1.
        Vector<double> ones = Vector<double>.Build.Dense(tRgb.ColumnCount, 1);
        Vector<double> cheapestChange = tRgb.TransposeThisAndMultiply(tRgb).Solve(ones);

        return unconstrained + whiteError.OuterProduct(cheapestChange / cheapestChange.Sum());
    }

    /// <summary>
    /// Eq. 14: XYZ = M (rgb − T_RGBᵀ ρ) + T_XYZᵀ ρ with M = T_XYZᵀ B (T_RGBᵀ B)⁻¹, for the spectra's mean ρ and their
    /// leading components B, one for each channel.
    /// </summary>
    private static BasicProfile FitPrincipalComponents(TrainingSpectra training, Spectrum[] tRgb, Spectrum[] tXyz)
    {
        Matrix<double> balancedToXyz = RegressOver(training.Components[..tRgb.Length], tRgb, tXyz);

        Vector<double> meanRgb = Responses([training.Mean], tRgb).Row(0);
        Vector<double> meanXyz = Responses([training.Mean], tXyz).Row(0);
        Triple offset = ToTriple(meanXyz - balancedToXyz * meanRgb);

        return new BasicProfile(tRgb, tXyz, balancedToXyz, offset);
    }

    private static Triple ToTriple(Vector<double> vector) => new(vector[0], vector[1], vector[2]);

    /// <summary>
    /// 1 − ‖F (T_XYZᵀ − M T_RGBᵀ)‖² / ‖F T_XYZᵀ‖², for the matrix F into the space where errors count. For maximum
    /// ignorance this is the paper's ratio of traces; unlike that ratio, it cannot pass 1 for any other profile.
    /// </summary>
    /// <param name="metric">Fᵀ F, since ‖F Xᵀ‖² is the trace of Fᵀ F Xᵀ X.</param>
    private double Merit(Matrix3 metric)
    {
        double SquaredNorm(Matrix3 gram)
        {
            Matrix3 product = metric * gram;
            return product[0, 0] + product[1, 1] + product[2, 2];
        }

        return 1 - SquaredNorm(ErrorGram) / SquaredNorm(GramOf(tXyz));
    }

    /// <summary>The channels, mixed by one row of M.</summary>
    private Spectrum Mixed(int output)
    {
        var sum = new double[Spectrum.Count];
        for (int channel = 0; channel < tRgb.Length; channel++)
            Sums.AddScaled(sum, tRgb[channel].Values, balancedToXyz[output, channel]);
        return new Spectrum(sum);
    }

    private static Matrix3 GramOf(Spectrum[] functions) =>
        new(functions[0].SeenBy(functions), functions[1].SeenBy(functions), functions[2].SeenBy(functions));
}
