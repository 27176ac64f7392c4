"""An LTI platform that shares no code with ours: lti1p3platform behind a small server, run as a process.

That library signs the launches, and checks our tokens, scopes and picker's answers. The gradebook behaves as
Moodle 4.5's does. A test reads and sets `state` through /control.
"""

import html
import json
import sys
import time
from datetime import datetime
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import jwt
from jwcrypto.jwk import JWK
from jwt.algorithms import RSAAlgorithm
from lti1p3platform.exceptions import LtiException
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.response import generate_next_link
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService, NamesRoleProvisioningService

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
PAGE_SIZE = 2
FRESH = {
    "tool_keys": None,
    "tool": None,
    "members": [],
    "next_page": None,
    "columns": [],
    "maximum": 100,
    # By "column/user": points, comment and time.
    "grades": {},
    "overrides": {},
    "picked": [],
    "accepted": [],
    "requests": [],
    # By the start of a path and query: the statuses and headers to answer with, once each.
    "faults": {},
    "hang_after_score": False,
}
state = json.loads(json.dumps(FRESH))


def new_key():
    return JWK.generate(kty="RSA", size=2048).export_to_pem(private_key=True, password=None).decode()


class Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, client_id="client", deployment_id="1"):
        self._registration = (
            Registration()
            .set_iss(ADDRESS)
            .set_client_id(client_id)
            .set_deployment_id(deployment_id)
            .set_platform_private_key(PRIVATE_KEY)
            .set_platform_public_key(PUBLIC_KEY)
            .set_tool_key_set(state["tool_keys"])
            .set_tool_key_set_url(state["tool"] and state["tool"]["jwks_uri"])
        )

    def get_registration_by_params(self, **_):
        return self._registration


class Incoming(Request):
    def build_metadata(self, request):
        return request


class Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


class Roster(NamesRoleProvisioningService):
    def get_context_by_id(self):
        return Context("course", "course", "Course")

    def get_member_data_page(self, **query):
        start = int(query.get("From", 0))
        return {"content": state["members"][start : start + PAGE_SIZE], "has_next": False}


class Gradebook(AssignmentsGradesService):
    find_lineitem = create_lineitem = update_lineitem = delete_lineitem = None

    def find_lineitems(self, **_):
        return {"content": state["columns"], "has_next": False}

    def get_results(self, line_item_id, user_id, **_):
        key = f"{line_item_id}/{user_id}"
        grade = state["grades"].get(key)
        points = state["overrides"].get(key, grade and grade["points"])
        result = {"userId": user_id, "resultScore": points, "resultMaximum": state["maximum"]}
        return {"content": [result | {"comment": grade["comment"]}] if grade else [], "has_next": False}

    def update_score(self, line_item_id, score):
        key, second = (
            f"{line_item_id}/{score['userId']}",
            int(datetime.fromisoformat(score["timestamp"]).timestamp()),
        )
        if key in state["grades"] and state["grades"][key]["time"] >= second:
            return UpdateScoreStatus.OLD_TIMESTAMP
        points = None
        if score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score:
            points = round(score["scoreGiven"] * state["maximum"] / score["scoreMaximum"], 5)
        state["grades"][key] = {"points": points, "comment": score.get("comment"), "time": second}
        state["accepted"].append([key, points])
        if state["hang_after_score"]:
            time.sleep(60)
        return UpdateScoreStatus.SUCCESS


def launch_page(request):
    """The hint is JSON that says who launches what, and how the token is to be spoilt."""
    asked = request.get_data
    hint = json.loads(asked["lti_message_hint"])
    configuration = Configuration(client_id=asked["client_id"], deployment_id=hint.get("deployment", "1"))
    configuration.get_registration().set_deeplink_launch_url(asked["redirect_uri"])
    launch = Launch(request, configuration).set_launch_url(asked["redirect_uri"])
    launch.set_user_data(asked["login_hint"], hint["roles"], hint.get("name"), hint.get("email"))
    launch.set_launch_context_claim(hint["context"], context_title=f"Course {hint['context']}")
    launch.set_custom_parameters_claim(hint.get("custom", {}))
    launch.set_extra_claims({LTI + "lis": {"person_sourcedid": hint.get("id_number", "")}})
    launch.set_extra_claims({LTI + "launch_presentation": {"locale": "en"}})
    launch.set_nrps(f"{ADDRESS}/members")
    if hint.get("pick"):
        launch.set_dl(hint.get("return_url", f"{ADDRESS}/picked"), extra_data={"opaque": 7})
    else:
        launch.set_resource_link_claim(hint["link"], title=hint.get("title"))
        launch.set_ags(
            f"{ADDRESS}/columns", hint.get("column", f"{ADDRESS}/columns/{hint['link']}?type_id=1")
        )
    form = launch.lti_launch()
    token = spoilt(form["id_token"], hint)
    return form_page(form["launch_url"], {"state": form["state"], "id_token": token})


def spoilt(token, hint):
    if not hint.keys() & {"clock", "claims", "signer"}:
        return token
    claims = jwt.decode(token, options={"verify_signature": False})
    claims |= {name: claims[name] + hint.get("clock", 0) for name in ("iat", "exp")} | hint.get("claims", {})
    header = {"kid": jwt.get_unverified_header(token)["kid"]}
    if hint.get("signer") == "nobody":
        return jwt.encode(claims, None, "none", header)
    return jwt.encode(claims, new_key() if hint.get("signer") == "stranger" else PRIVATE_KEY, "RS256", header)


def form_page(address, fields):
    inputs = "".join(f'<input type="hidden" name="{k}" value="{html.escape(v)}">' for k, v in fields.items())
    form = f'<form method="post" action="{html.escape(address)}">{inputs}</form>'
    return f"{form}<script>document.forms[0].submit()</script>"


def gradebook(request):
    service = Gradebook(request, Configuration(), f"{ADDRESS}/columns", allow_creating_lineitems=False)
    _, _, *rest = request.path.split("/")
    if not rest:
        reply = service.handle_resp(service.handle_get_lineitems)
    else:
        handler = service.handle_update_score if rest[1] == "scores" else service.handle_get_results
        reply = service.handle_resp(handler, line_item_id=rest[0])
    return reply.code, reply.result and reply.result["content"], {}


def roster(request):
    service = Roster(request, Configuration(), f"{ADDRESS}/members")
    reply = service.handle_resp(service.handle_get_members)
    following = int(request.get_data.get("From", 0)) + PAGE_SIZE
    # The library leaves `rel` unquoted, and the capital letter shows a client that changes the address's case.
    link = state["next_page"] or (following < len(state["members"]) and f"{ADDRESS}/members?From={following}")
    return reply.code, reply.result, {"Link": generate_next_link(link)} if link else {}


def answer(request):
    """The status, the body and the headers."""
    match request.path.split("/")[1]:
        case "keys":
            return 200, Configuration().get_jwks(), {}
        case "auth":
            return 200, launch_page(request), {}
        case "start":
            return 200, form_page(request.get_data.pop("to"), request.get_data), {}
        case "frame":
            return (
                200,
                f'<iframe src="{html.escape(request.get_data["src"])}" width="700" height="600"></iframe>',
                {},
            )
        case "token":
            return 200, Configuration().get_access_token(request.form_data), {}
        case "picked":
            state["picked"] = Configuration().validate_deeplinking_resp(request.form_data)
            return 200, "<p>Picked</p>", {}
        case "members":
            return roster(request)
        case "columns":
            return gradebook(request)
        case "configuration":
            paths = {"authorization_endpoint": "auth", "token_endpoint": "token", "jwks_uri": "keys"}
            addresses = {name: f"{ADDRESS}/{path}" for name, path in paths.items()}
            own = {"issuer": ADDRESS, "registration_endpoint": f"{ADDRESS}/register", **addresses}
            return 200, own | request.get_data, {}
        case "register" if request.headers.get("Authorization") == "Bearer granted":
            state["tool"] = request.json
            return 200, {"client_id": "client", TOOL: {"deployment_id": "1"}}, {}
    return 404, "<p>Not found</p>", {}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address, body = (
            urlsplit(self.path),
            self.rfile.read(int(self.headers.get("Content-Length", 0))).decode(),
        )
        content = json.loads(body) if "json" in self.headers.get("Content-Type", "") else None
        if address.path == "/control":
            state.update(content)
            return self.reply(200, state, {})
        state["requests"].append(self.path)
        for start, faults in state["faults"].items():
            if self.path.startswith(start) and faults:
                status, headers = faults.pop(0)
                return self.reply(status, "<p>Fault</p>", headers)
        request = {"method": self.command, "path": address.path, "headers": self.headers, "json": content}
        request |= {"get_data": dict(parse_qsl(address.query)), "form_data": dict(parse_qsl(body))}
        try:
            return self.reply(*answer(Incoming(request)))
        except (LtiException, jwt.PyJWTError) as error:
            return self.reply(400, {"error": str(error)}, {})

    do_POST = do_GET

    def reply(self, status, content, headers):
        is_page = isinstance(content, str)
        body = (content if is_page else json.dumps(content)).encode()
        self.send_response(status)
        kind = {"Content-Type": "text/html" if is_page else "application/json", "Content-Length": len(body)}
        for name, value in (kind | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)


if __name__ == "__main__":
    server = ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1])), Handler)
    ADDRESS, key_file = f"http://127.0.0.1:{server.server_port}", Path(sys.argv[2])
    if not key_file.exists():
        key_file.write_text(new_key())
    PRIVATE_KEY = key_file.read_text()
    PUBLIC_KEY = JWK.from_pem(PRIVATE_KEY.encode()).export_to_pem().decode()
    # Opening an RSA key checks it, which takes longer than all the rest of a request.
    Registration.get_jwk = staticmethod(cache(Registration.get_jwk))
    RSAAlgorithm.prepare_key = cache(RSAAlgorithm.prepare_key)
    print(f"Platform at {ADDRESS}/", flush=True)
    server.serve_forever()
