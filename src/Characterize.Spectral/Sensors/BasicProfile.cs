using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Sensors;

internal enum BasicMethod
{
    MaximumIgnorance,
    WhitePreserving,
    APriori,
    PrincipalComponents,
}

/// <summary>
/// One of the four profiles of Martínez-Verdú et al. 2003 (Eq. 5, 11, 6 and 14). It takes grey-balanced values,
/// all 1 for the equal-energy white, to XYZ.
/// </summary>
internal sealed class BasicProfile
{
    private readonly Matrix<double> camera,
        eye,
        balancedToXyz;

    public BasicProfile(BasicMethod method, Sensor sensor, Observer observer, IReadOnlyList<Spectrum> training)
    {
        camera = Sensor.ColumnsOf(sensor.Channels.Select(channel => channel.Scale(1 / channel.Sum)));
        eye = Sensor.ColumnsOf(observer.Functions) / observer.Functions[1].Sum;
        balancedToXyz = method switch
        {
            BasicMethod.MaximumIgnorance => Regress(camera, eye),
            BasicMethod.WhitePreserving => WhitePreserving(),
            BasicMethod.APriori => RegressOver(Sensor.ColumnsOf(training)),
            _ => RegressOver(PrincipalComponents(training)),
        };
        if (method == BasicMethod.PrincipalComponents)
        {
            Vector<double> mean = Sensor.ColumnsOf(training).RowSums() / training.Count;
            Offset = ToTriple(
                eye.TransposeThisAndMultiply(mean) - balancedToXyz * camera.TransposeThisAndMultiply(mean)
            );
        }
    }

    /// <summary>Three rows, with an entry for each channel.</summary>
    public double[][] Rows => balancedToXyz.ToRowArrays();

    public Triple Offset { get; }

    /// <summary>The matrix of a three-channel camera.</summary>
    public Matrix3 BalancedToXyz => Matrix3.Of((row, column) => balancedToXyz[row, column]);

    /// <summary>x̄, ȳ and z̄ as the camera estimates them, on the scale where ȳ sums to 1.</summary>
    public Spectrum[] EstimatedObserver =>
        [.. camera.TransposeAndMultiply(balancedToXyz).ToColumnArrays().Select(column => new Spectrum(column))];

    public double MeritXyz => Merit(Matrix<double>.Build.DenseIdentity(3));

    public double MeritOrthonormal => Merit(eye.QR().R.Inverse().Transpose());

    /// <summary>Through the Jacobian of L*a*b* at the equal-energy white (Eq. 22); its scale cancels.</summary>
    public double MeritLab =>
        Merit(
            Matrix<double>.Build.DenseOfRowArrays([0, 116, 0], [500, -500, 0], [0, 200, -200])
                * Matrix<double>.Build.DenseOfDiagonalVector(1 / eye.ColumnSums())
        );

    /// <summary>The estimate for a stimulus scaled so that the white has Y = 1.</summary>
    public Xyz Estimate(Spectrum stimulus) =>
        Xyz.From(
            ToTriple(balancedToXyz * camera.TransposeThisAndMultiply(Vector<double>.Build.Dense(stimulus.ToArray())))
                + Offset
        );

    private static Triple ToTriple(Vector<double> vector) => new(vector[0], vector[1], vector[2]);

    private static Matrix<double> Regress(Matrix<double> from, Matrix<double> to) => from.QR().Solve(to).Transpose();

    private Matrix<double> RegressOver(Matrix<double> spectra) =>
        Regress(spectra.TransposeThisAndMultiply(camera), spectra.TransposeThisAndMultiply(eye));

    /// <summary>Finlayson and Drew 1997, by a Lagrange multiplier.</summary>
    private Matrix<double> WhitePreserving()
    {
        Matrix<double> free = Regress(camera, eye);
        Vector<double> direction = camera
            .TransposeThisAndMultiply(camera)
            .Solve(Vector<double>.Build.Dense(camera.ColumnCount, 1));
        return free + (eye.ColumnSums() - free.RowSums()).OuterProduct(direction / direction.Sum());
    }

    private Matrix<double> PrincipalComponents(IReadOnlyList<Spectrum> training)
    {
        Matrix<double> spectra = Sensor.ColumnsOf(training);
        Vector<double> mean = spectra.RowSums() / training.Count;
        Matrix<double> centred = spectra.MapIndexed((band, _, value) => value - mean[band], Zeros.Include);
        Matrix<double> byRisingVariance = centred
            .TransposeAndMultiply(centred)
            .Evd(Symmetricity.Symmetric)
            .EigenVectors;
        return byRisingVariance.SubMatrix(0, Spectrum.Count, Spectrum.Count - camera.ColumnCount, camera.ColumnCount);
    }

    private double Merit(Matrix<double> metric) =>
        1
        - Math.Pow(
            (metric * (eye.Transpose() - balancedToXyz.TransposeAndMultiply(camera))).FrobeniusNorm()
                / metric.TransposeAndMultiply(eye).FrobeniusNorm(),
            2
        );
}
