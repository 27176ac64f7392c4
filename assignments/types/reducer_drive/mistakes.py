"""The drive worked out with a known mistake made."""

import math

from assignments.text import Text
from assignments.worksheets.design import mistake
from mechanisms.reducer_drive import worm

MISTAKES = (
    mistake(
        "no_losses",
        Text("Не враховано ККД", "The efficiency is left out"),
        Text(
            "Кожна передача втрачає частину потужності, тому момент зростає менше, ніж у u разів.",
            "Each stage loses some power, so the torque grows less than u times.",
        ),
        "T_{i+1} = T_{i}·u_{i}·η_{i}",
        {
            "T2": lambda v: v["T1"] * v["u1"],
            "T3": lambda v: v["T2"] * v["u2"],
            "T4": lambda v: v["T3"] * v["u3"],
        },
    ),
    mistake(
        "speed_multiplied",
        Text("Частоту помножено на передаточне число", "The speed is multiplied by the ratio"),
        Text(
            "Передача сповільнює обертання, тому частоту ділять.",
            "A stage slows the rotation, so the speed is divided.",
        ),
        "n_{i+1} = n_{i}/u_{i}",
        {"n4_actual": lambda v: v["n3_chain"] * v["u3_actual"]},
    ),
    mistake(
        "wrong_pressure_angle",
        Text("Не той тангенс кута зачеплення", "The wrong tangent of the pressure angle"),
        Text(
            "Радіальну силу дає tg 20° = 0,364. Перевірте кут і режим калькулятора.",
            "The radial force takes tan 20° = 0.364. Check the angle, and your calculator's mode.",
        ),
        "F_{r} = F_{t}·tan 20°",
        {"Fr_spur": lambda v: v["Ft_spur"] * math.tan(20), "Fr_worm": lambda v: v["Ft_wheel"] * math.tan(20)},
        {"Fr_spur": lambda v: v["Ft_spur"] * math.tan(math.radians(1))},
    ),
    mistake(
        "other_duty",
        Text("Допустиме напруження для іншого режиму", "The allowed stress of another duty"),
        Text(
            "У реверсивному приводі зубці згинаються в обидва боки, тому основне допустиме напруження менше.",
            "In a reversing drive the teeth are bent both ways, so the base allowed stress is lower.",
        ),
        "[σ_{F}] = 0.543·[σ_{F}]′",
        {"sigma_F_allowed": lambda v: worm.LIFE_FACTOR * v["sigma_F_other"]},
    ),
    mistake(
        "cosine_not_cubed",
        Text("Косинус не піднесено до куба", "The cosine is not cubed"),
        Text(
            "У знаменнику стоїть куб косинуса кута підйому.",
            "The denominator is the cube of the lead angle's cosine.",
        ),
        "z_{v} = z/cos³γ",
        {"z_v": lambda v: v["z_wheel"] / math.cos(v["gamma"])},
    ),
    mistake(
        "length_by_span",
        Text("Число ланок помножено не на крок", "The links are not multiplied by the pitch"),
        Text(
            "Довжина однієї ланки — це крок ланцюга, а не міжосьова відстань у кроках.",
            "One link is as long as the chain's pitch, not as the centre distance in pitches.",
        ),
        "L = L_{t}·t",
        {"L": lambda v: v["Lt"] * v["a_t"] / 1000},
    ),
)
