using System.Xml;
using System.Xml.Linq;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Aces;

/// <summary>Writes one input transform as CTL and as CLF, with the same steps in the same order.</summary>
internal static class IdtFiles
{
    public static string Clf(InputTransform idt)
    {
        static XElement Step(string name, params object[] content) =>
            new(name, new XAttribute("inBitDepth", "32f"), new XAttribute("outBitDepth", "32f"), content);
        static XElement Table(string name, Triple[] rows) =>
            Step(
                name,
                new XElement(
                    "Array",
                    new XAttribute("dim", $"{rows.Length} 3"),
                    $"\n{string.Join('\n', rows.Select(row => Numbers(row, " ")))}\n"
                )
            );
        static XElement Matrix(Matrix3 matrix) => Table("Matrix", [matrix.Row0, matrix.Row1, matrix.Row2]);
        var list = new XElement(
            "ProcessList",
            new XAttribute("id", Identifier(idt)),
            new XAttribute("compCLFversion", "3.0"),
            new XAttribute("name", Title(idt)),
            new XElement("Description", Summary(idt)),
            new XElement("InputDescriptor", "Camera RGB, 0 at black and 1 at the white level"),
            new XElement("OutputDescriptor", "ACES2065-1"),
            idt.Curve is null ? null : Table("LUT1D", idt.Curve),
            Matrix(Matrix3.Diagonal(idt.WhiteBalance)),
            idt.Options.Clip ? Step("Range", new XElement("maxInValue", 1), new XElement("maxOutValue", 1)) : null,
            Matrix(Matrix3.Identity.Scale(idt.Gain)),
            Matrix(idt.Matrix)
        );
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{list}\n";
    }

    public static string Ctl(InputTransform idt)
    {
        static string Rows(IEnumerable<Triple> rows) =>
            string.Join(",\n", rows.Select(row => $"    {{ {Numbers(row, ", ")} }}"));
        string Balanced(int k) => $"b[{k}] * " + (idt.Curve is null ? $"{"rgb"[k]}In" : $"linear({k}, {"rgb"[k]}In)");
        string curve = idt.Curve is not { Length: var count }
            ? ""
            : $$"""
                const float curve[{{count}}][3] = {
                {{Rows(idt.Curve)}}
                };

                float linear(int channel, float code)
                {
                    float position = code * {{count - 1}}.0;
                    if (position < 0.0) position = 0.0;
                    if (position > {{count - 1}}.0) position = {{count - 1}}.0;
                    int below = position;
                    if (below > {{count - 2}}) below = {{count - 2}};
                    return curve[below][channel] + (position - below) * (curve[below + 1][channel] - curve[below][channel]);
                }


                """;
        return $$"""
            // <ACEStransformID>{{Identifier(idt)}}</ACEStransformID>
            // {{new XElement("ACESuserName", Title(idt))}}
            // {{Summary(idt)}}

            const float b[3] = { {{Numbers(idt.WhiteBalance, ", ")}} };
            const float k = {{Number(idt.Gain)}};
            const float B[3][3] = {
            {{Rows([idt.Matrix.Row0, idt.Matrix.Row1, idt.Matrix.Row2])}}
            };

            {{curve}}void main(
                output varying float rOut, output varying float gOut, output varying float bOut, output varying float aOut,
                input varying float rIn, input varying float gIn, input varying float bIn, input varying float aIn = 1.0)
            {
            {{string.Join(
                '\n',
                Enumerable.Range(0, 3).Select(k =>
                    $"    float c{k} = {Balanced(k)};" + (idt.Options.Clip ? $"\n    if (c{k} > 1.0) c{k} = 1.0;" : "")
                )
            )}}
            {{string.Join(
                '\n',
                Enumerable.Range(0, 3).Select(k => $"    {"rgb"[k]}Out = k * (B[{k}][0] * c0 + B[{k}][1] * c1 + B[{k}][2] * c2);")
            )}}
                aOut = aIn;
            }

            """;
    }

    private static string Number(double value) => value.ToString("0.0#########", CultureInfo.InvariantCulture);

    private static string Numbers(Triple values, string separator) =>
        string.Join(separator, values.ToArray().Select(Number));

    private static string Identifier(InputTransform idt)
    {
        static string Word(string text) =>
            string.Concat(Paths.SafeName(text).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        return $"urn:ampas:aces:transformId:v1.5:IDT.{Word(idt.Camera.Split(' ')[0])}.{Word($"{idt.Camera} {idt.Light.Name}")}.a1.v1";
    }

    /// <summary>On one line, so that it cannot leave a CTL comment, and with nothing that XML forbids.</summary>
    private static string Title(InputTransform idt) =>
        string.Concat(
            $"{idt.Camera}, {idt.Light.Name}".Select(c =>
                char.IsControl(c) || c is '\u2028' or '\u2029' || !(XmlConvert.IsXmlChar(c) || char.IsSurrogate(c))
                    ? ' '
                    : c
            )
        );

    private static string Summary(InputTransform idt) =>
        $"Input transform after Academy P-2013-001, by Characterize: adaptation {idt.Options.Adaptation}, cost {idt.Options.Cost}, {(idt.Options.Clip ? "clipped at 1" : "not clipped")}.";
}
