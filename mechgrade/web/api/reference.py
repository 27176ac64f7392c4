"""The OpenAPI document, and a page drawn from it on the server, which needs no script and no outside address."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechgrade.web.access import Request, Who, allow
from mechgrade.web.api.gate import when_enabled

Schema = dict[str, Any]


@dataclass(frozen=True)
class Kind:
    """A type in words, such as "list of Grade". `model` is the reply that it names, if any."""

    words: str
    model: str = ""


@when_enabled
@allow(Who.ANYONE)
@require_safe
def document(request: Request) -> HttpResponse:
    from mechgrade.web.api.operations import openapi_document

    return JsonResponse(openapi_document())


@when_enabled
@allow(Who.ANYONE)
def page(request: Request) -> HttpResponse:
    from mechgrade.web.api.operations import ERRORS, openapi_document

    described = openapi_document()
    context = {
        "site": request.build_absolute_uri("/").rstrip("/"),
        "operations": [
            _operation(method, address, operation)
            for address, methods in described["paths"].items()
            for method, operation in methods.items()
        ],
        "errors": ERRORS,
        "models": [
            (name, model.get("description", ""), _fields(model))
            for name, model in sorted(described["components"]["schemas"].items())
        ],
    }
    return render(request, "api/reference.html", context)


def _operation(method: str, address: str, operation: Schema) -> dict[str, object]:
    inputs = [
        (each["name"], each["in"], _kind(each["schema"]), each["required"])
        for each in operation["parameters"]
    ]
    for media_type, body in operation.get("requestBody", {}).get("content", {}).items():
        required = body["schema"].get("required", ())
        inputs += [(name, media_type, kind, name in required) for name, kind, _ in _fields(body["schema"])]
    [(media_type, reply)] = operation["responses"][200]["content"].items()
    return {
        "method": method.upper(),
        "address": address,
        "summary": operation["summary"].capitalize(),
        "description": operation["description"],
        "inputs": inputs,
        "media_type": media_type,
        "reply": _kind(reply["schema"]),
    }


def _fields(model: Schema) -> list[tuple[str, Kind, str]]:
    return [(name, _kind(x), x.get("description", "")) for name, x in model["properties"].items()]


def _kind(schema: Schema) -> Kind:
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return Kind(name, name)
    if "anyOf" in schema:
        kinds = [_kind(each) for each in schema["anyOf"]]
        return Kind(" or ".join(kind.words for kind in kinds), kinds[0].model)
    if "items" in schema:
        item = _kind(schema["items"])
        return Kind(f"list of {item.words}", item.model)
    return Kind(", ".join(schema.get("enum", ())) or schema.get("format") or schema["type"])
