"""The ways in are open to anyone."""

from tests.routes.roles import ANYONE, SIGNED_IN

ADMITTED = {
    "sign-in": ANYONE,
    "sign-out": ANYONE,
    "choose-language": ANYONE,
    "activate": ANYONE,
    "password-reset": ANYONE,
    "change-password": SIGNED_IN,
}
