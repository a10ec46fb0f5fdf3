using Characterize.Engine.CameraModel;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Characterize.Benchmarks;

/// <summary>Fits the numbers of <see cref="CameraPrior"/> to measured cameras, and prints them.</summary>
internal static class PriorFit
{
    /// <summary>As a share of a curve's peak. A judgement: about the ripple that is left in a measured curve.</summary>
    private const double MeasurementError = 0.012;

    /// <summary>Holds a number near its start where the curves say little, as in a lobe behind a cut filter.</summary>
    private const double PullToStart = 2e-3;

    private const int Iterations = 200;

    /// <summary>From 400 to 720 nm by 10, which both data sets cover.</summary>
    private static readonly int[] Bands = [.. Enumerable.Range(0, 33).Select(step => 4 + 2 * step)];

    public static void Run()
    {
        Sensor[] cameras = [.. MeasuredCameras.All().Where(camera => camera.IsForTuning).Select(each => each.Sensor)];
        double[][] curves = [.. cameras.Select(camera => Sampled(camera.Channels.Select(PeakingAtOne)))];
        double[] mean = [.. curves[0].Select((_, index) => curves.Average(curve => curve[index]))];

        FilterStack filters = FitFilters(mean);
        PriorSpreads spreads = FitSpreads(filters, curves);

        Console.WriteLine($"Fitted to {cameras.Length} cameras");
        foreach (
            object part in filters
                .Dyes.SelectMany(lobes => lobes)
                .Concat<object>([filters.Ultraviolet, filters.Infrared, spreads])
        )
            Console.WriteLine(part);
    }

    private static Spectrum PeakingAtOne(Spectrum curve) => curve.Scale(1 / curve.Max);

    private static double[] Sampled(IEnumerable<Spectrum?> channels) =>
        [.. channels.SelectMany(channel => Bands.Select(band => channel?[band] ?? 0))];

    /// <summary>Damped Gauss-Newton over the logarithms of the typical camera's numbers.</summary>
    private static FilterStack FitFilters(double[] mean)
    {
        const double Step = 1e-6;
        const double Damping = 0.05;
        int count = 4 * ModelSensors.TypicalFilters.Dyes.Sum(lobes => lobes.Length) + 4;
        var logFactors = new double[count];

        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            double[] here = Sampled(Scaled(logFactors).Curves());
            double[] Moved(int number) =>
                Sampled(Scaled([.. logFactors.Select((log, index) => index == number ? log + Step : log)]).Curves());
            double[][] moved = [.. Enumerable.Range(0, count).Select(Moved)];

            var equations = new NormalEquations(count);
            for (int point = 0; point < mean.Length; point++)
                equations.Add(
                    [.. moved.Select(curve => (curve[point] - here[point]) / Step)],
                    mean[point] - here[point]
                );
            for (int number = 0; number < count; number++)
                equations.AddPrior(number, PullToStart, -logFactors[number]);

            logFactors = [.. logFactors.Zip(equations.Solve(Damping)!, (log, step) => log + step)];
        }
        return Scaled(logFactors);
    }

    /// <summary>The typical camera's numbers, each times its factor. Wavelengths move a tenth as readily.</summary>
    private static FilterStack Scaled(double[] logFactors)
    {
        var remaining = new Queue<double>(logFactors);
        double Size(double number) => number * Math.Exp(remaining.Dequeue());
        double Place(double nm) => nm * Math.Exp(remaining.Dequeue() / 10);
        Lobe ScaledLobe(Lobe lobe) =>
            new(Size(lobe.Height), Place(lobe.Peak), Size(lobe.WidthBelow), Size(lobe.WidthAbove));
        CutFilter ScaledFilter(CutFilter filter) => new(Place(filter.Edge), Size(filter.Width));

        FilterStack typical = ModelSensors.TypicalFilters;
        Lobe[][] dyes = [.. typical.Dyes.Select(lobes => lobes.Select(ScaledLobe).ToArray())];
        return new FilterStack(dyes, ScaledFilter(typical.Ultraviolet), ScaledFilter(typical.Infrared));
    }

    /// <summary>The spreads under which the measured curves are most likely.</summary>
    private static PriorSpreads FitSpreads(FilterStack filters, double[][] curves)
    {
        static PriorSpreads SpreadsAt(Vector<double> logs)
        {
            Vector<double> sizes = logs.PointwiseExp();
            return new PriorSpreads(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4], sizes[5], sizes[6]);
        }

        Vector<double> start = Vector<double>.Build.Dense([0.5, 5, 0.15, 8, 10, 0.06, 0.005]).PointwiseLog();
        IObjectiveFunction cost = ObjectiveFunction.Value(logs =>
            Surprise(CameraPrior.Of(filters, SpreadsAt(logs)), curves)
        );
        return SpreadsAt(
            NelderMeadSimplex.Minimum(cost, start, convergenceTolerance: 1e-7, maximumIterations: 5000).MinimizingPoint
        );
    }

    /// <summary>Minus twice the curves' log likelihood, but for a constant.</summary>
    private static double Surprise(CameraPrior prior, double[][] curves)
    {
        Matrix<double> variations = Matrix<double>.Build.DenseOfColumnArrays(
            prior.Variations.Select(variation => Sampled(variation.Channels))
        );
        Matrix<double> noise = Matrix<double>.Build.DenseDiagonal(
            variations.RowCount,
            MeasurementError * MeasurementError
        );
        var covariance = (variations.TransposeAndMultiply(variations) + noise).Cholesky();

        Vector<double> mean = Vector<double>.Build.Dense(Sampled(prior.Mean));
        IEnumerable<Vector<double>> departures = curves.Select(curve => Vector<double>.Build.Dense(curve) - mean);
        return departures.Sum(departure => departure * covariance.Solve(departure) + covariance.DeterminantLn);
    }
}
