using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

/// <summary>
/// One of the four profiles of Martínez-Verdú et al. 2003, whose symbols and equation numbers these are. It takes
/// grey-balanced values, all 1 for the equal-energy white, to XYZ.
/// </summary>
internal sealed class BasicProfile
{
    /// <summary>T_RGB: a column for each channel, which sums to 1. That is the grey balance.</summary>
    private readonly Matrix<double> tRgb;

    /// <summary>T_XYZ: the columns x̄, ȳ and z̄, on the scale where ȳ sums to 1.</summary>
    private readonly Matrix<double> tXyz;

    /// <summary>M.</summary>
    private readonly Matrix<double> balancedToXyz;

    private BasicProfile(
        Matrix<double> tRgb,
        Matrix<double> tXyz,
        Matrix<double> balancedToXyz,
        Triple offset = default
    )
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
    public Spectrum[] EstimatedObserver => field ??= SpectraIn(tRgb.TransposeAndMultiply(balancedToXyz));

    /// <summary>The figure of merit in XYZ (after Eq. 20).</summary>
    public double MeritXyz => Merit(Matrix3.Identity);

    /// <summary>
    /// The figure of merit in the space where the observer is orthonormal (after Eq. 17 and 21). The paper's M_O takes
    /// T_XYZᵀ T_XYZ to the identity, so M_Oᵀ M_O is its inverse.
    /// </summary>
    public double MeritOrthonormal => Merit(GramOf(TrueObserver).Inverse());

    /// <summary>The figure of merit in L*a*b*, linearised at the equal-energy white (after Eq. 22).</summary>
    public double MeritLab
    {
        get
        {
            // F_lab, without its factor of 1/3, which cancels.
            Triple white = Triple.Of(function => TrueObserver[function].Sum);
            Matrix3 xyzToLab = Lab.SlopesWithCompressed.Transpose() * Matrix3.Diagonal(Triple.One / white);
            return Merit(xyzToLab.Transpose() * xyzToLab);
        }
    }

    private Spectrum[] TrueObserver => field ??= SpectraIn(tXyz);

    private Spectrum[] ObserverErrors =>
        field ??= [
            .. TrueObserver.Zip(EstimatedObserver, (seen, estimated) =>
                Spectrum.OfBands(band => seen[band] - estimated[band])
            ),
        ];

    public static BasicProfile Fit(
        BasicMethod method,
        Sensor sensor,
        Observer observer,
        IReadOnlyList<Spectrum> training
    )
    {
        Matrix<double> tRgb = Sensor.ColumnsOf(sensor.Channels.Select(channel => channel.Scale(1 / channel.Sum)));
        Matrix<double> tXyz = Sensor.ColumnsOf(observer.Functions) / observer.YBar.Sum;

        return method switch
        {
            BasicMethod.MaximumIgnorance => new BasicProfile(tRgb, tXyz, Regress(tRgb, tXyz)),
            BasicMethod.WhitePreserving => new BasicProfile(tRgb, tXyz, RegressPreservingWhite(tRgb, tXyz)),
            BasicMethod.APriori => new BasicProfile(tRgb, tXyz, RegressOver(training, tRgb, tXyz)),
            _ => FitPrincipalComponents(TrainingSpectra.Of(training), tRgb, tXyz),
        };
    }

    /// <summary>The estimate for a stimulus scaled so that the white has Y = 1.</summary>
    public Xyz Estimate(Spectrum stimulus)
    {
        Spectrum[] functions = EstimatedObserver;
        Triple xyz = Sums.Dots(stimulus.Values, functions[0].Values, functions[1].Values, functions[2].Values);
        return Xyz.From(xyz + Offset);
    }

    /// <summary>Eq. 5: M = T_XYZᵀ T_RGB (T_RGBᵀ T_RGB)⁻¹, solved by QR. Each row is one stimulus.</summary>
    private static Matrix<double> Regress(Matrix<double> rgb, Matrix<double> xyz) => rgb.QR().Solve(xyz).Transpose();

    /// <summary>
    /// Eq. 6: M = T_XYZᵀ K T_RGB (T_RGBᵀ K T_RGB)⁻¹ with K = S Sᵀ, which is Eq. 5 on the responses to the spectra S.
    /// </summary>
    private static Matrix<double> RegressOver(
        IReadOnlyList<Spectrum> spectra,
        Matrix<double> tRgb,
        Matrix<double> tXyz
    ) => Regress(Responses(spectra, tRgb), Responses(spectra, tXyz));

    /// <summary>Sᵀ T: a row for each spectrum, and a column for each of the functions.</summary>
    private static Matrix<double> Responses(IReadOnlyList<Spectrum> spectra, Matrix<double> functions)
    {
        Spectrum[] columns = SpectraIn(functions);
        return Matrix<double>.Build.Dense(spectra.Count, columns.Length, (row, column) =>
            spectra[row].Dot(columns[column])
        );
    }

    private static Spectrum[] SpectraIn(Matrix<double> columns) =>
        Array.ConvertAll(columns.ToColumnArrays(), column => new Spectrum(column));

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
    private static BasicProfile FitPrincipalComponents(
        TrainingSpectra training,
        Matrix<double> tRgb,
        Matrix<double> tXyz
    )
    {
        Matrix<double> balancedToXyz = RegressOver(training.Components[..tRgb.ColumnCount], tRgb, tXyz);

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
        double SquaredNorm(Spectrum[] functions)
        {
            Matrix3 product = metric * GramOf(functions);
            return product[0, 0] + product[1, 1] + product[2, 2];
        }

        return 1 - SquaredNorm(ObserverErrors) / SquaredNorm(TrueObserver);
    }

    private static Matrix3 GramOf(Spectrum[] functions) =>
        Matrix3.Of((row, column) => functions[row].Dot(functions[column]));
}
