using Characterize.Engine.Fitting;
using Characterize.Engine.Rendering;
using CsCheck;

namespace Characterize.Engine.Tests.Rendering;

public sealed class RowOperationsTests
{
    [Fact]
    public void TheVectorMapEqualsThePlainOne()
    {
        var random = new Random(1);
        var map = new HueSatMap(
            7,
            4,
            1,
            [
                .. Enumerable
                    .Range(0, 84)
                    .Select(i => (float)(i % 3 == 0 ? 20 * random.NextDouble() - 10 : 0.9 + 0.2 * random.NextDouble())),
            ]
        );
        Gen.Float[-0.1f, 1.5f]
            .Array[64]
            .Array[3]
            .Seeded()
            .Sample(
                planes =>
                {
                    double[] expected =
                    [
                        .. Enumerable
                            .Range(0, 64)
                            .SelectMany(x => map.Apply(new(planes[0][x], planes[1][x], planes[2][x])).ToArray()),
                    ];
                    RowOperations.Map(map)(planes[0], planes[1], planes[2]);
                    Expect.Near(expected, Enumerable.Range(0, 192).Select(i => (double)planes[i % 3][i / 3]), 1e-4);
                },
                iter: 30,
                threads: 1
            );
    }

    [Fact]
    public void AToneCurveDoesNotShiftHue()
    {
        float[][] planes =
        [
            [0.5f],
            [0.3f],
            [0.1f],
        ];
        RowOperations.ToneCurve([0, 0, 0.1, 0.2, 0.5, 0.8, 1, 1])(planes[0], planes[1], planes[2]);
        Expect.Near([0.8, 0.5, 0.2], planes.Select(plane => (double)plane[0]), 1e-4);
    }
}
