using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tiff;

namespace Characterize.Benchmarks;

/// <summary>
/// The loops that the time goes to. MathNet's solver stands beside ours, to show why there is one of our own.
/// </summary>
[MemoryDiagnoser]
public class HotLoops
{
    private static readonly Scene Frame = new() { Width = 3000, Height = 2000 };
    private static readonly DngBuilder Mosaic = new(Frame.Width, Frame.Height, Samples.Mosaic(Frame))
    {
        More = tags =>
            tags.Set(Tag.BlackLevel, TagType.Short, Simulator.Black)
                .Set(Tag.WhiteLevel, TagType.Short, Simulator.White),
    };

    private readonly byte[] plain = Mosaic.Build();
    private readonly byte[] packed = (Mosaic with { Bits = 14 }).Build();
    private readonly byte[] tiled = (Mosaic with { Compression = 7, Tile = 256 }).Build();
    private readonly ChartFit fit = ChartFit.Of(
        Samples.Chart,
        ChartSampler.Read(Open(Mosaic.Build()), new(Samples.Chart)),
        Light.Parse("D65"),
        new()
    );

    private readonly double[][] spectra = [.. Samples.Chart.Reflectances.Select(spectrum => spectrum.ToArray())];

    [Benchmark]
    public object BinSixMegapixels() => Preview.Of(Open(plain), 8, sparse: false);

    [Benchmark]
    public object UnpackFourteenBits() => Preview.Of(Open(packed), 8, sparse: false);

    [Benchmark]
    public object DecodeLosslessJpeg() => Preview.Of(Open(tiled), 8, sparse: true);

    [Benchmark]
    public object DetectAndSample() => ChartSampler.Read(Open(plain), new(Samples.Chart));

    [Benchmark]
    public object FitCorrections() => ChartFit.Of(fit.Chart, fit.Readings, fit.Light, fit.Options);

    [Benchmark]
    public object MapCrossValidationAndUncertainty() => Calibrator.FromChart(fit);

    [Benchmark]
    public object OurSolver() =>
        new ColorFitter().Fit(fit.Solution.Samples, ColorModel.Of(fit.Solution.LeastSquares.WithRowSums(Triple.One)));

    [Benchmark]
    public object MathNetSolver() =>
        MathNetFit.Of(fit.Solution.Samples, ColorModel.Of(fit.Solution.LeastSquares.WithRowSums(Triple.One)));

    [Benchmark]
    public object OurProducts() => LowerTriangle.GramOf(spectra, spectra.Length);

    [Benchmark]
    public object TensorPrimitivesProducts()
    {
        var gram = new LowerTriangle(spectra.Length);
        for (int row = 0; row < spectra.Length; row++)
        {
            for (int column = 0; column <= row; column++)
                gram[row, column] = TensorPrimitives.Dot<double>(spectra[row], spectra[column]);
        }
        return gram;
    }

    private static Capture Open(byte[] dng) => CaptureReader.Open(new InputFile("capture.dng", dng), new());
}
