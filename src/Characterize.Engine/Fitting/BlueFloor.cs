namespace Characterize.Engine.Fitting;

/// <summary>
/// Keeps the ForwardMatrix's luminance of blue from falling below a floor. That term times the exposure is linear in a
/// matrix model's coefficients, so a steep penalty on its shortfall is one more least-squares equation.
/// </summary>
/// <param name="Least">The floor, white's luminance being 1.</param>
/// <param name="RelativeToLuminance">From relative XYZ to Y in the PCS.</param>
internal sealed record BlueFloor(double Least, Triple RelativeToLuminance)
{
    /// <summary>
    /// A judgement: the shortfall that remains is below the fourth decimal, to which the term is stored.
    /// </summary>
    private const double Weight = 1e8;

    public static BlueFloor? Of(double? least, Xyz white)
    {
        if (least is not double floor)
            return null;

        Matrix3 relativeToPcs = ChromaticAdaptation.Bradford.Between(white, Xyz.D50) * Matrix3.Diagonal(white);
        return new BlueFloor(floor, relativeToPcs.Row(1));
    }

    public double Cost(ColorModel model) => Weight * Math.Pow(Shortfall(model), 2);

    public void AddTo(NormalEquations equations, ColorModel model)
    {
        double shortfall = Shortfall(model);
        if (shortfall == 0)
            return;

        var slopes = new double[model.Coefficients.Length];
        for (int output = 0; output < 3; output++)
            slopes[output * model.TermCount + ColorModel.BlueLessGreen] = RelativeToLuminance[output];
        slopes[model.ExposureIndex] = -Least;
        equations.Add(slopes, shortfall, Weight);
    }

    private double Shortfall(ColorModel model)
    {
        double luminance = (RelativeToLuminance * model.Matrix.Column(2)).Sum;
        return model.Exposure * Math.Max(Least - luminance, 0);
    }
}
